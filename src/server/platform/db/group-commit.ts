import type { DatabaseLocation } from '../config/config.js';
import type { Database } from './schema.js';

type Write<Result> = (db: Database) => Promise<Result>;

interface Group {
  writes: Write<unknown>[];
  results: Promise<unknown[]>;
}

/**
 * Lets small, unrelated writes that arrive together share one commit. SQLite holds up the whole server while it syncs
 * each commit; PostgreSQL groups them by itself. None is answered before the commit, and if one fails, all do.
 */
export class GroupCommit {
  #open: Group | undefined;

  constructor(
    private readonly db: Database,
    private readonly kind: DatabaseLocation['kind'],
  ) {}

  /** Call it outside any transaction. */
  async run<Result>(write: Write<Result>): Promise<Result> {
    if (this.kind !== 'sqlite') {
      return write(this.db);
    }

    const { writes, results } = (this.#open ??= this.#begin());
    const index = writes.push(write) - 1;

    return (await results)[index] as Result;
  }

  #begin(): Group {
    const writes: Write<unknown>[] = [];

    const results = new Promise((resolve) => setImmediate(resolve)).then(() => {
      this.#open = undefined;

      return this.db.transaction().execute(async (transaction) => {
        const outcomes = [];

        for (const write of writes) {
          outcomes.push(await write(transaction));
        }

        return outcomes;
      });
    });

    return { writes, results };
  }
}

declare module '../services.js' {
  interface Services {
    groupCommit: GroupCommit;
  }
}
