import type { ImportRowError } from '../../../../contract/import.js';
import { openScratchDatabase } from './scratch-database.js';

/** Every bad row of an import, in order. A file can have more of them than fit in memory. */
export class ErrorLog {
  readonly #database = openScratchDatabase('create table errors (row integer, message text)');
  readonly #insert = this.#database.prepare<[number, string]>('insert into errors values (?, ?)');

  add({ row, message }: ImportRowError): void {
    this.#insert.run(row, message);
  }

  [Symbol.iterator](): Iterator<ImportRowError> {
    return this.#database.prepare<[], ImportRowError>('select row, message from errors order by rowid').iterate();
  }

  close(): void {
    this.#database.close();
  }
}
