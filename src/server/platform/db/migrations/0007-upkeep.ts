import { sql, type Kysely } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema.alterTable('jobs').addColumn('queued_at', 'bigint').execute();

  // For the sweep. Nearly all grants never expire.
  await sql`create index role_grants_by_expiry on role_grants (expires_at) where expires_at is not null`.execute(db);
  await sql`create index invitations_by_expiry on invitations (expires_at)`.execute(db);
}
