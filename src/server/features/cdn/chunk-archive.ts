import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliDecompress, gzip } from 'node:zlib';
import { DAY } from '../../platform/clock.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { BUILT_FOLDER, toStaticFile, type StaticFile } from './static-files.js';

// A page that is open during an upgrade, and a script in a cache, go on asking for the chunks of their own build. So every
// node puts its chunks in the database, where all others find them.

/** Counted from when a node last ran that build. */
const KEPT_FOR = 30 * DAY;

/** Spares nearly every sweep a write. */
const RENEWED_EVERY = DAY;

const CHUNK_NAME = /^[\w.-]{1,200}\.js$/;

/** Stores this build's chunks, or puts off their expiry. */
export async function keepOwnChunks({ db, clock }: Services): Promise<void> {
  const folder = join(BUILT_FOLDER, 'chunks');
  const names = (await readdir(folder)).filter((name) => CHUNK_NAME.test(name));
  const stored = await db.selectFrom('chunks').select(['name', 'expiresAt']).where('name', 'in', names).execute();
  const isKept = (name: string) => stored.some((row) => row.name === name && row.expiresAt > clock.now() + KEPT_FOR);
  const expiresAt = clock.now() + KEPT_FOR + RENEWED_EVERY;
  const rows = [];

  // In one order, so that two nodes which start together do not wait for each other's rows.
  for (const name of names.filter((candidate) => !isKept(candidate)).sort()) {
    rows.push({ name, content: await readFile(join(folder, `${name}.br`), 'base64'), expiresAt });
  }

  if (rows.length > 0) {
    await db
      .insertInto('chunks')
      .values(rows)
      .onConflict((conflict) => conflict.column('name').doUpdateSet({ expiresAt }))
      .execute();
  }
}

/** The chunks of other builds. Those that were asked for stay in memory until they expire. */
export class ChunkArchive {
  readonly #loaded = new Map<string, { file: StaticFile; expiresAt: number }>();

  constructor(private readonly services: Services) {}

  async require(name: string): Promise<StaticFile> {
    const now = this.services.clock.now();

    for (const [key, { expiresAt }] of this.#loaded) {
      if (expiresAt <= now) {
        this.#loaded.delete(key);
      }
    }

    const chunk = this.#loaded.get(name) ?? (await this.#load(name, now));

    if (!chunk) {
      throw new ApiError('not_found', 'There is no such chunk. If the page has been open for a month, reload it.');
    }

    this.#loaded.set(name, chunk);

    return chunk.file;
  }

  async #load(name: string, now: number) {
    const live = this.services.db.selectFrom('chunks').selectAll().where('expiresAt', '>', now);
    const row = CHUNK_NAME.test(name) ? await live.where('name', '=', name).executeTakeFirst() : undefined;

    if (!row) {
      return undefined;
    }

    const brotli = Buffer.from(row.content, 'base64');
    const plain = await promisify(brotliDecompress)(brotli);
    const compressed = new Map([
      ['br', brotli],
      ['gzip', await promisify(gzip)(plain)],
    ]);

    return { file: toStaticFile(`chunks/${name}`, plain, compressed), expiresAt: row.expiresAt };
  }
}
