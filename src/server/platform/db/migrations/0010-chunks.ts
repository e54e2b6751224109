import { sql, type Kysely } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`create table chunks (
    name text not null primary key,
    content text not null,
    expires_at bigint not null
  )`.execute(db);
}
