import { sql, type Kysely } from 'kysely';

const STATEMENTS = [
  `alter table webhooks add column disabled_at bigint`,
  `alter table webhooks add column disabled_reason text`,
];

export async function up(db: Kysely<unknown>): Promise<void> {
  for (const statement of STATEMENTS) {
    await sql.raw(statement).execute(db);
  }
}
