# Untested: no image has been built from this file. See docs/deployment.md.

# The full image has the compiler that better-sqlite3 needs where it cannot download its binary.
FROM node:22-bookworm AS build
WORKDIR /app

# The `prepare` script is in scripts/, and the lock file links to one development dependency in e2e/.
COPY package.json package-lock.json .npmrc ./
COPY scripts scripts
COPY e2e/testing/react-18/package.json e2e/testing/react-18/
RUN npm ci --include=dev --no-audit --no-fund

COPY . .
RUN node scripts/build.js --no-install \
  && rm -r dist/ailita-sdk \
  && npm prune --omit=dev --no-audit --no-fund

FROM node:22-bookworm-slim

COPY --from=build /app/package.json /app/LICENSE /app/
COPY --from=build /app/node_modules /app/node_modules
COPY --from=build /app/dist /app/dist

RUN ln -s /app/dist/cli/main.js /usr/local/bin/ailita \
  && install -d -o node -g node /data

# The SQLite file and the audit archive are under .ailita/ here, unless the settings say otherwise.
WORKDIR /data
VOLUME /data

USER node
ENV NODE_ENV=production
EXPOSE 4100

# Not /readyz: a restart fixes no fault of the database. The start period leaves room for a long migration.
HEALTHCHECK --interval=10s --timeout=5s --start-period=30m \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT || 4100}/healthz`).then(({ ok }) => process.exit(ok ? 0 : 1))"]

CMD ["ailita", "serve"]
