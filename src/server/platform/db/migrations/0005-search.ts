import { sql, SqliteAdapter, type Kysely } from 'kysely';

const STATEMENTS = [
  ...['tag', 'severity', 'status', 'source'].map((column) => `drop index audit_entries_by_${column}`),
  `create index audit_entries_by_class on audit_entries (tenant_id, severity, status, source, id)`,
  `create index audit_entries_by_tag on audit_entries (tenant_id, tag, severity, status, source, id)`,
];

// A row is found again by its text and the member's id, since VACUUM or a dump may renumber the rows of `members`.
const FORGET = `delete from member_search
  where member_search match '"' || replace(old.search_text, '"', '""') || '"' and member_id = old.id;`;

const REMEMBER = `insert into member_search values (new.search_text, new.id, new.tenant_id);`;

const SQLITE_STATEMENTS = [
  `create virtual table member_search using fts5 (
    search_text, member_id unindexed, tenant_id unindexed, tokenize = 'trigram case_sensitive 1', columnsize = 0
  )`,
  `insert into member_search select search_text, id, tenant_id from members`,
  `create trigger member_search_insert after insert on members begin ${REMEMBER} end`,
  `create trigger member_search_delete after delete on members begin ${FORGET} end`,
  `create trigger member_search_update after update of search_text on members
    when old.search_text != new.search_text begin ${FORGET} ${REMEMBER} end`,
];

// Where pg_trgm is not installed, or this user may not add it, a search reads the members instead.
const POSTGRES_STATEMENTS = [
  `do $$ begin
    create extension if not exists pg_trgm;

    execute format(
      'create index members_by_search_text on members using gin (search_text %s.gin_trgm_ops)',
      (select extnamespace::regnamespace from pg_extension where extname = 'pg_trgm')
    );
  exception when insufficient_privilege or undefined_file or feature_not_supported then
    null;
  end $$`,
];

export async function up(db: Kysely<unknown>): Promise<void> {
  const isSqlite = db.getExecutor().adapter instanceof SqliteAdapter;

  for (const statement of [...STATEMENTS, ...(isSqlite ? SQLITE_STATEMENTS : POSTGRES_STATEMENTS)]) {
    await sql.raw(statement).execute(db);
  }
}
