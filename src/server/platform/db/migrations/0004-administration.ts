import { sql, type Kysely } from 'kysely';

const STATEMENTS = [
  `alter table members add column must_change_password integer`,
  `create index members_by_creation on members (tenant_id, created_at, id)`,
  `create index members_by_last_login on members (tenant_id, coalesce(last_login_at, 0), id)`,
  `create index members_by_status on members (tenant_id, status, email)`,

  `alter table signing_keys add column expires_at bigint`,

  `create table invitations (
    member_id text not null primary key references members (id) on delete cascade,
    tenant_id text not null references tenants (id) on delete cascade,
    hash text not null unique,
    expires_at bigint not null
  )`,
];

export async function up(db: Kysely<unknown>): Promise<void> {
  for (const statement of STATEMENTS) {
    await sql.raw(statement).execute(db);
  }
}
