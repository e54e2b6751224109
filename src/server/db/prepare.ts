import type { Compilable, CompiledQuery } from 'kysely';
import type { Database } from './schema.js';

/** Stands in a query for the value of this name. */
class Blank {
  constructor(readonly name: string) {}
}

/**
 * For the queries on the busiest routes, where building the SQL costs more than running it. `build` is called once for
 * each database, with blanks for the values, so it may use them as parameters and in no other way.
 */
export function prepare<Values extends Record<string, unknown>, Row>(
  build: (db: Database, values: Values) => Compilable<Row>,
): (db: Database, values: Values) => Promise<Row[]> {
  const blanks = new Proxy({} as Values, { get: (_target, name) => new Blank(String(name)) });
  const compiledFor = new WeakMap<object, CompiledQuery<Row>>();

  return async (db, values) => {
    // A transaction shares its database's adapter.
    const { adapter } = db.getExecutor();
    const query = compiledFor.get(adapter) ?? build(db, blanks).compile();
    const parameters = query.parameters.map((value) => (value instanceof Blank ? values[value.name] : value));

    compiledFor.set(adapter, query);

    return (await db.executeQuery<Row>({ ...query, parameters })).rows;
  };
}
