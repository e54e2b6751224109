import { sql, type Kysely } from 'kysely';

const STATEMENTS = [
  `alter table webhooks add column expires_at bigint`,
  `alter table api_keys add column lasting_levels text`,
  `alter table members add column import_key text`,
  `create index members_by_import_key on members (import_key) where import_key is not null`,
];

export async function up(db: Kysely<unknown>): Promise<void> {
  for (const statement of STATEMENTS) {
    await sql.raw(statement).execute(db);
  }
}
