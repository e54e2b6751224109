# Two nodes and PostgreSQL, for a proxy on the host. Untested: it has never been run. See docs/deployment.md.
name: ailita

x-node: &node
  build: .
  restart: unless-stopped
  # Requests under way get 10 seconds, and then the email being sent is finished.
  stop_grace_period: 60s
  depends_on:
    postgres:
      condition: service_healthy
  volumes:
    - data:/data
  environment:
    AILITA_URL: ${AILITA_URL:?the public URL}
    AILITA_SECRET: ${AILITA_SECRET:?at least 32 characters}
    AILITA_SMTP_URL: ${AILITA_SMTP_URL:?the mail server}
    AILITA_MAIL_FROM: ${AILITA_MAIL_FROM:?the sender}
    AILITA_METRICS_TOKEN: ${AILITA_METRICS_TOKEN:-}
    AILITA_DATABASE_URL: postgres://ailita:${POSTGRES_PASSWORD:?letters and digits}@postgres/ailita
    AILITA_AUDIT_ARCHIVE: /data/audit-archive
    # What comes from the host arrives from the network's gateway.
    AILITA_TRUSTED_PROXIES: 172.28.41.1

services:
  node-1:
    <<: *node
    ports:
      - 127.0.0.1:4101:4100

  node-2:
    <<: *node
    ports:
      - 127.0.0.1:4102:4100

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: ailita
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?letters and digits}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, ailita]
      interval: 5s
      retries: 12

networks:
  default:
    ipam:
      config:
        - subnet: 172.28.41.0/24
          gateway: 172.28.41.1

volumes:
  data:
  postgres:
