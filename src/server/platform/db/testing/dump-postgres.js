import pg from 'pg';

// The embedded PostgreSQL comes without pg_dump, and another one has to be at least as new as the server.

/** From now on, collects each statement of this process that defines a schema. */
export function recordDefinitions() {
  const definitions = [];
  const { query } = pg.Client.prototype;

  pg.Client.prototype.query = function (statement, ...rest) {
    const text = statement.text ?? statement;

    if (/^\s*(create|alter|drop|do)\b/i.test(text)) {
      definitions.push(text);
    }

    return query.call(this, statement, ...rest);
  };

  return definitions;
}

const TABLES = `
  select quote_ident(table_name) as name, string_agg(quote_ident(column_name), ', ' order by ordinal_position) as columns
  from information_schema.columns
  where table_schema = 'public' and is_generated = 'NEVER'
  group by table_name
  order by table_name`;

/** SQL that makes the database again: those definitions, then every row. */
export async function dumpPostgres(url, definitions) {
  const client = new pg.Client(url);
  // As a replica it checks no foreign key, so the tables can come in any order.
  const statements = [...definitions, 'set session_replication_role = replica'];

  await client.connect();

  try {
    for (const { name, columns } of (await client.query(TABLES)).rows) {
      const [{ json }] = (await client.query(`select coalesce(json_agg(t), '[]')::text as json from ${name} t`)).rows;
      const rows = `json_populate_recordset(null::${name}, ${client.escapeLiteral(json)})`;

      statements.push(`insert into ${name} (${columns}) select ${columns} from ${rows}`);
    }
  } finally {
    await client.end();
  }

  return statements.map((statement) => `${statement};\n`).join('\n');
}
