import type { Compilable, CompiledQuery } from 'kysely';
import type { Database } from './schema.js';

/** Stands in a query for the value of this name. */
class Blank {
  constructor(readonly name: string) {}
}

/**
 * For the queries on the busiest routes, where building the SQL costs more than running it. `build` is called once, with
 * blanks for the values, so it may use them as parameters and in no other way.
 */
export function prepare<Values extends object, Row>(
  build: (db: Database, values: Values) => Compilable<Row>,
): (db: Database, values: Values) => Promise<Row[]> {
  const byDatabase = new WeakMap<object, Map<string, CompiledQuery<Row>>>();

  function compile(db: Database, names: string[]): CompiledQuery<Row> {
    // A transaction shares its database's adapter.
    const { adapter } = db.getExecutor();
    const byNames = byDatabase.get(adapter) ?? new Map<string, CompiledQuery<Row>>();
    const key = names.join();
    let query = byNames.get(key);

    if (!query) {
      query = build(db, Object.fromEntries(names.map((name) => [name, new Blank(name)])) as Values).compile();
      byDatabase.set(adapter, byNames.set(key, query));
    }

    return query;
  }

  return async (db, values) => {
    const query = compile(db, Object.keys(values));
    const parameters = query.parameters.map((value) =>
      value instanceof Blank ? Reflect.get(values, value.name) : value,
    );

    return (await db.executeQuery<Row>({ ...query, parameters })).rows;
  };
}
