import { sql, type Kysely } from 'kysely';

// Plain SQL that both databases accept.
const STATEMENTS = [
  `create table installation (
    name text not null primary key,
    value text not null
  )`,

  `create table tenants (
    id text not null primary key,
    slug text not null unique,
    name text not null,
    public_api_key text not null,
    settings text not null,
    admin_user_id text,
    created_at bigint not null
  )`,

  `create table signing_keys (
    id text not null primary key,
    tenant_id text not null references tenants (id) on delete cascade,
    public_jwk text not null,
    sealed_private_jwk text not null,
    created_at bigint not null
  )`,
  `create index signing_keys_by_tenant on signing_keys (tenant_id)`,

  `create table api_keys (
    id text not null primary key,
    tenant_id text not null references tenants (id) on delete cascade,
    label text not null,
    scope text not null,
    prefix text not null,
    hash text not null unique,
    created_at bigint not null
  )`,
  `create index api_keys_by_tenant on api_keys (tenant_id)`,

  `create table setup_links (
    tenant_id text not null primary key references tenants (id) on delete cascade,
    hash text not null,
    expires_at bigint not null
  )`,

  `create table members (
    id text not null primary key,
    tenant_id text not null references tenants (id) on delete cascade,
    email text not null,
    first_name text not null,
    last_name text not null,
    search_text text not null,
    phone text,
    password_hash text,
    status text not null,
    email_verified_at bigint,
    metadata text not null,
    created_at bigint not null,
    updated_at bigint not null,
    last_login_at bigint,
    unique (tenant_id, email)
  )`,

  `create table roles (
    id text not null primary key,
    tenant_id text not null references tenants (id) on delete cascade,
    name text not null,
    priority integer not null,
    custom integer not null,
    created_at bigint not null,
    unique (tenant_id, name)
  )`,

  `create table role_grants (
    member_id text not null references members (id) on delete cascade,
    role_id text not null references roles (id) on delete cascade,
    expires_at bigint,
    primary key (member_id, role_id)
  )`,
  `create index role_grants_by_role on role_grants (role_id)`,

  `create table sessions (
    id text not null primary key,
    tenant_id text not null references tenants (id) on delete cascade,
    member_id text not null references members (id) on delete cascade,
    refresh_token_hash text unique,
    dpop_jkt text,
    dpop_nonce text,
    amr text not null,
    acr text not null,
    auth_time bigint not null,
    user_agent text,
    last_ip text,
    created_at bigint not null,
    last_seen_at bigint not null,
    expires_at bigint not null,
    revoked_at bigint
  )`,
  `create index sessions_by_member on sessions (member_id)`,
  `create index sessions_by_expiry on sessions (expires_at)`,

  `create table challenges (
    id text not null primary key,
    tenant_id text not null references tenants (id) on delete cascade,
    email text not null,
    type text not null,
    methods text not null,
    sealed_progress text not null,
    wrong_tries integer not null,
    expires_at bigint not null
  )`,
  `create index challenges_by_address on challenges (tenant_id, email)`,
  `create index challenges_by_expiry on challenges (expires_at)`,

  `create table challenge_codes (
    challenge_id text not null references challenges (id) on delete cascade,
    hash text not null,
    sent_at bigint not null
  )`,
  `create index challenge_codes_by_challenge on challenge_codes (challenge_id)`,

  `create table counters (
    id text not null primary key,
    count integer not null,
    blocked_until bigint not null,
    expires_at bigint not null
  )`,
  `create index counters_by_expiry on counters (expires_at)`,

  `create table jobs (
    id text not null primary key,
    tenant_id text not null references tenants (id) on delete cascade,
    kind text not null,
    sealed_payload text not null,
    attempts integer not null,
    run_at bigint not null,
    expires_at bigint not null
  )`,
  `create index jobs_by_due_time on jobs (run_at)`,
];

export async function up(db: Kysely<unknown>): Promise<void> {
  for (const statement of STATEMENTS) {
    await sql.raw(statement).execute(db);
  }
}
