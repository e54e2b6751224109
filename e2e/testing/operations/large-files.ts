import { Readable } from 'node:stream';
import { importerFor, linesOf } from '../../../src/server/features/import-export/import/testing/importer.js';

export const MEBI = 1024 * 1024;

/** So many bytes of one pattern, a mebibyte at a time. */
export function* filler(length, pattern = 'x') {
  const block = Buffer.alloc(MEBI - (MEBI % pattern.length), pattern);

  for (let left = length; left > 0; left -= block.length) {
    yield block.subarray(0, left);
  }
}

export function* times(count, textOf) {
  for (let start = 0; start < count; start += 100) {
    yield Array.from({ length: Math.min(100, count - start) }, (_, index) => textOf(start + index)).join('');
  }
}

/** The pieces of a file. Each part is a text, or gives several. */
export function* joined(parts) {
  for (const part of parts) {
    yield* typeof part === 'string' ? [part] : part;
  }
}

/** A member as Auth0 writes one. */
export const entry = (name, more = '') => `{"user_id":"${name}","email":"${name}@example.com"${more}}`;

/** Gives a function that streams a file's parts to a dry run. It resolves with the answer's last line, or the refusal. */
export async function dryRunner(server) {
  const importer = await importerFor(await server.createTenant());

  return async (...parts) => {
    const file = Readable.toWeb(Readable.from(joined(parts), { objectMode: false }));
    const { status, body } = await importer.upload(file, { dryRun: true });

    return status === 200 ? linesOf(body).at(-1) : { status, ...body };
  };
}
