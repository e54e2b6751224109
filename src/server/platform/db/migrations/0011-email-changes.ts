import { sql, type Kysely } from 'kysely';

const STATEMENTS = [
  `alter table members add column held_email text`,
  `alter table members add column held_until bigint`,
  `alter table members add column password_revoked integer`,

  `alter table invitations add column reminder_hash text`,
  `create index invitations_by_reminder on invitations (reminder_hash)`,

  `create table email_changes (
    id text not null primary key,
    tenant_id text not null references tenants (id) on delete cascade,
    member_id text not null references members (id) on delete cascade,
    ordinal integer not null,
    email text not null,
    password_hash text,
    held_email text,
    held_until bigint,
    enrolment_ids text not null,
    expires_at bigint not null
  )`,
  `create index email_changes_by_member on email_changes (member_id)`,

  `create table removed_enrolments (
    id text not null primary key,
    member_id text not null references members (id) on delete cascade,
    sealed_enrolment text not null,
    expires_at bigint not null
  )`,
  `create index removed_enrolments_by_member on removed_enrolments (member_id)`,
];

export async function up(db: Kysely<unknown>): Promise<void> {
  for (const statement of STATEMENTS) {
    await sql.raw(statement).execute(db);
  }
}
