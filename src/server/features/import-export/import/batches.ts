import type { MemberEntry, Source } from './open-source.js';

const BATCH_ROWS = 250;

/** Counted in the file, since a short value can keep alive all of the text that it was cut from. */
const BATCH_BYTES = 1024 * 1024;

/** If the file breaks off, the rows before that point still come, and then the error. */
export async function* inBatches(source: Source): AsyncGenerator<MemberEntry[]> {
  let batch: MemberEntry[] = [];
  let start = 0;

  try {
    for await (const entry of source.entries()) {
      batch.push(entry);

      if (batch.length === BATCH_ROWS || source.bytesRead() - start >= BATCH_BYTES) {
        yield batch;
        batch = [];
        start = source.bytesRead();
      }
    }
  } catch (error) {
    yield batch;
    throw error;
  }

  yield batch;
}
