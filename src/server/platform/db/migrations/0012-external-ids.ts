import { sql, SqliteAdapter, type Kysely } from 'kysely';
import { importKeyOf } from '../import-key.js';
import { searchTextOf } from '../search-text.js';

const BATCH_SIZE = 500;

interface Row {
  id: string;
  tenantId: string;
  email: string;
  firstName: string;
  lastName: string;
  searchText: string;
  metadata: string;
  importKey: string | null;
}

/** Gives imported members their source's id, and writes every member's search text without accents. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await sql`alter table members add column external_id text`.execute(db);
  await sql`create unique index members_by_external_id on members (tenant_id, external_id)
    where external_id is not null`.execute(db);

  await (db.getExecutor().adapter instanceof SqliteAdapter ? rewriteAndReindex(db) : rewriteMembers(db));
}

/** Filling SQLite's search index again is far faster than its trigger, which searches for each row that changes. */
async function rewriteAndReindex(db: Kysely<unknown>): Promise<void> {
  const { rows } = await sql<{ sql: string }>`select sql from sqlite_schema
    where name in ('member_search', 'member_search_update') order by name`.execute(db);

  await sql`drop trigger member_search_update`.execute(db);
  await sql`drop table member_search`.execute(db);
  await rewriteMembers(db);

  for (const definition of rows) {
    await sql.raw(definition.sql).execute(db);
  }

  await sql`insert into member_search select search_text, id, tenant_id from members`.execute(db);
}

async function rewriteMembers(db: Kysely<unknown>): Promise<void> {
  for (let rows = await membersAfter(db, ''); rows.length > 0; rows = await membersAfter(db, rows.at(-1)?.id ?? '')) {
    for (const row of rows) {
      const sourceId = await provenSourceId(db, row);
      const externalId = sourceId && !(await isTaken(db, row.tenantId, sourceId)) ? sourceId : null;
      const searchText = searchTextOf({ ...row, externalId });

      if (externalId || searchText !== row.searchText) {
        await sql`update members set external_id = ${externalId}, search_text = ${searchText}
          where id = ${row.id}`.execute(db);
      }
    }
  }
}

async function membersAfter(db: Kysely<unknown>, id: string): Promise<Row[]> {
  const { rows } = await sql<Row>`
    select id, tenant_id as "tenantId", email, first_name as "firstName", last_name as "lastName",
      search_text as "searchText", metadata, import_key as "importKey"
    from members where id > ${id} order by id limit ${BATCH_SIZE}`.execute(db);

  return rows;
}

/**
 * The metadata alone proves nothing: it can be edited, and a member may have written it at the source. So its id counts only
 * if it gives the digest that the import made of the row, which the first release kept as the member's id.
 */
async function provenSourceId(db: Kysely<unknown>, row: Row): Promise<string | undefined> {
  const sourceId: unknown = JSON.parse(row.metadata).importedId;

  if (typeof sourceId !== 'string' || sourceId === '') {
    return undefined;
  }

  const wasImportedAs = (email: unknown) =>
    typeof email === 'string' && importKeyOf(row.tenantId, { sourceId, email }) === (row.importKey ?? row.id);

  return wasImportedAs(row.email) || (await earlierEmails(db, row)).some(wasImportedAs) ? sourceId : undefined;
}

/** Among other values, as far as the audit log goes back. */
async function earlierEmails(db: Kysely<unknown>, { id, tenantId }: Row): Promise<unknown[]> {
  const { rows } = await sql<{ metadata: string }>`select metadata from audit_entries
    where tenant_id = ${tenantId} and member_id = ${id} and tag = 'ailita:email-changed'`.execute(db);

  return rows.flatMap(({ metadata }) => Object.values(JSON.parse(metadata) ?? {}));
}

/** Two sources may have used the same id. */
async function isTaken(db: Kysely<unknown>, tenantId: string, externalId: string): Promise<boolean> {
  const { rows } = await sql`select 1 from members
    where tenant_id = ${tenantId} and external_id = ${externalId}`.execute(db);

  return rows.length > 0;
}
