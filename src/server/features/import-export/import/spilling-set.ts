import type Sqlite from 'better-sqlite3';
import { openScratchDatabase } from './scratch-database.js';

const KEYS_IN_MEMORY = 20_000;

interface Overflow {
  database: Sqlite.Database;
  insert: Sqlite.Statement<[string]>;
  select: Sqlite.Statement<[string]>;
}

/** A set of millions of keys, most of them on disk. Only `add` and `has` see them all. */
export class SpillingSet extends Set<string> {
  #overflow: Overflow | undefined;

  override add(key: string): this {
    if (this.size < KEYS_IN_MEMORY) {
      return super.add(key);
    }

    this.#overflow ??= openOverflow();
    this.#overflow.insert.run(key);

    return this;
  }

  override has(key: string): boolean {
    return super.has(key) || this.#overflow?.select.get(key) !== undefined;
  }

  close(): void {
    this.#overflow?.database.close();
  }
}

function openOverflow(): Overflow {
  const database = openScratchDatabase('create table keys (key text primary key) without rowid');

  return {
    database,
    insert: database.prepare('insert or ignore into keys values (?)'),
    select: database.prepare<[string]>('select 1 from keys where key = ?').pluck(),
  };
}
