import { sql, type Kysely } from 'kysely';

const STATEMENTS = [
  `alter table members add column factor_methods text not null default '[]'`,
  `alter table members add column default_method text`,
  `alter table members add column factor_offered_at bigint`,

  `alter table sessions add column verifications text not null default '[]'`,

  // A pending challenge lasts minutes, and its shape changes here.
  `delete from challenges`,
  `alter table challenges add column member_id text`,
  `create index challenges_by_member on challenges (member_id)`,

  `create table enrolments (
    id text not null primary key,
    tenant_id text not null references tenants (id) on delete cascade,
    member_id text not null references members (id) on delete cascade,
    method text not null,
    kind text not null,
    name text,
    external_id text,
    sealed_data text not null,
    counter bigint not null,
    spent text not null,
    created_at bigint not null,
    last_used_at bigint,
    unique (tenant_id, method, external_id)
  )`,
  `create index enrolments_by_member on enrolments (member_id)`,

  `create table trusted_browsers (
    id text not null primary key,
    tenant_id text not null references tenants (id) on delete cascade,
    member_id text not null references members (id) on delete cascade,
    hash text not null unique,
    dpop_jkt text not null,
    dpop_nonce text not null,
    user_agent text,
    last_ip text,
    created_at bigint not null,
    last_used_at bigint,
    expires_at bigint not null
  )`,
  `create index trusted_browsers_by_member on trusted_browsers (member_id)`,
  `create index trusted_browsers_by_expiry on trusted_browsers (expires_at)`,

  `create table personal_tokens (
    id text not null primary key,
    tenant_id text not null references tenants (id) on delete cascade,
    member_id text not null references members (id) on delete cascade,
    name text not null,
    prefix text not null,
    hash text not null unique,
    last_ip text,
    created_at bigint not null,
    last_used_at bigint
  )`,
  `create index personal_tokens_by_member on personal_tokens (member_id)`,
];

export async function up(db: Kysely<unknown>): Promise<void> {
  for (const statement of STATEMENTS) {
    await sql.raw(statement).execute(db);
  }
}
