import { sql, type Kysely } from 'kysely';

const STATEMENTS = [
  `create table pwa_settings (
    tenant_id text not null primary key references tenants (id) on delete cascade,
    settings text not null
  )`,

  // The content is base64, since a backup holds only text, numbers and null.
  `create table images (
    id text not null,
    name text not null,
    tenant_id text not null references tenants (id) on delete cascade,
    purpose text not null,
    position integer not null,
    type text not null,
    width integer not null,
    height integer not null,
    content text not null,
    primary key (id, name)
  )`,
  `create index images_by_tenant on images (tenant_id, purpose)`,
];

export async function up(db: Kysely<unknown>): Promise<void> {
  for (const statement of STATEMENTS) {
    await sql.raw(statement).execute(db);
  }
}
