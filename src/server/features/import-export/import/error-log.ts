import type { ImportWarning } from '../../../../contract/import.js';
import { openScratchDatabase } from './scratch-database.js';

/** Every bad row of an import, or every warning, in order. A file can have more of them than fit in memory. */
export class ErrorLog<Line extends ImportWarning> {
  readonly #database = openScratchDatabase('create table lines (line text)');
  readonly #insert = this.#database.prepare<[string]>('insert into lines values (?)');

  add(line: Line): void {
    this.#insert.run(JSON.stringify(line));
  }

  *[Symbol.iterator](): Iterator<Line> {
    for (const line of this.#database.prepare<[], string>('select line from lines order by rowid').pluck().iterate()) {
      yield JSON.parse(line);
    }
  }

  close(): void {
    this.#database.close();
  }
}
