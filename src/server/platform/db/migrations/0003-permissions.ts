import { sql, type Kysely } from 'kysely';

const BUILT_IN = ['members', 'roles', 'settings', 'keys', 'audit'].map((name) => `ailita.${name}`);
const ADMIN_LEVELS = Object.entries({ create: 2, read: 1, update: 2, delete: 2 });

const STATEMENTS = [
  `alter table api_keys add column expires_at bigint`,
  `alter table api_keys add column last_used_at bigint`,

  `create table resources (
    tenant_id text not null references tenants (id) on delete cascade,
    key text not null,
    label text,
    acr text not null,
    max_age integer not null,
    created_at bigint not null,
    primary key (tenant_id, key)
  )`,

  `create table permissions (
    role_id text not null references roles (id) on delete cascade,
    tenant_id text not null,
    resource_key text not null,
    action text not null,
    level integer not null,
    primary key (role_id, resource_key, action),
    foreign key (tenant_id, resource_key) references resources (tenant_id, key) on delete cascade
  )`,
  `create index permissions_by_resource on permissions (tenant_id, resource_key)`,

  ...BUILT_IN.flatMap((key) => [
    `insert into resources (tenant_id, key, acr, max_age, created_at) select id, '${key}', 'any', 300, created_at from tenants`,
    ...ADMIN_LEVELS.map(
      ([action, level]) =>
        `insert into permissions select id, tenant_id, '${key}', '${action}', ${level} from roles where name = 'ADMIN'`,
    ),
  ]),

  `create table step_ups (
    id text not null primary key,
    tenant_id text not null references tenants (id) on delete cascade,
    member_id text not null,
    session_id text not null references sessions (id) on delete cascade,
    resource text,
    action text,
    verification text,
    prompted integer not null,
    expires_at bigint not null
  )`,
  `create index step_ups_by_session on step_ups (session_id)`,
  `create index step_ups_by_expiry on step_ups (expires_at)`,

  `create table audit_entries (
    tenant_id text not null references tenants (id) on delete cascade,
    id text not null,
    timestamp bigint not null,
    tag text not null,
    severity text not null,
    status integer not null,
    source text not null,
    error text,
    page text,
    metadata text not null,
    member_id text,
    host_member_id text,
    actor text,
    ip text,
    user_agent text,
    primary key (tenant_id, id)
  )`,
  ...['tag', 'severity', 'status', 'source', 'member_id'].map(
    (column) => `create index audit_entries_by_${column} on audit_entries (tenant_id, ${column}, id)`,
  ),

  `create table webhooks (
    id text not null primary key,
    tenant_id text not null references tenants (id) on delete cascade,
    sealed_target text not null,
    format text not null,
    events text not null,
    created_at bigint not null
  )`,
  `create index webhooks_by_tenant on webhooks (tenant_id)`,

  `create table webhook_deliveries (
    id text not null primary key,
    tenant_id text not null,
    webhook_id text not null references webhooks (id) on delete cascade,
    tag text not null,
    sealed_body text not null,
    status text not null,
    attempts integer not null,
    response_status integer,
    error text,
    created_at bigint not null,
    last_attempt_at bigint,
    expires_at bigint not null
  )`,
  `create index webhook_deliveries_by_webhook on webhook_deliveries (webhook_id, id)`,
  `create index webhook_deliveries_by_expiry on webhook_deliveries (expires_at)`,

  `drop index jobs_by_due_time`,
  `create index jobs_by_kind on jobs (kind, run_at)`,
];

export async function up(db: Kysely<unknown>): Promise<void> {
  for (const statement of STATEMENTS) {
    await sql.raw(statement).execute(db);
  }
}
