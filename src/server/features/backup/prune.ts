import { readdir, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { DAY } from '../../platform/clock.js';
import { readHeader } from './read-backup.js';
import { mayPrune, type Identity } from './source.js';
import { UNFINISHED } from './write-backup.js';

/**
 * Deletes the oldest backups beside `latest`, which counts as one of the `keep` and always stays. A file goes only if its
 * own header says that it is a backup of the same database: names prove nothing.
 */
export async function prune(latest: string, identity: Identity, createdAt: string, keep: number): Promise<string[]> {
  const folder = dirname(latest);
  const finished: { file: string; time: number }[] = [];
  const abandoned: string[] = [];

  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const file = join(folder, entry.name);
    const header = entry.isFile() && file !== latest ? await readHeader(file).catch(() => undefined) : undefined;

    if (!header || !mayPrune(identity, header)) {
      continue;
    }

    if (!UNFINISHED.test(file)) {
      finished.push({ file, time: Date.parse(header.createdAt) });
    } else if (await isUntouchedSince(file, Date.parse(createdAt) - DAY)) {
      abandoned.push(file);
    }
  }

  const newestFirst = finished.sort((left, right) => right.time - left.time).map(({ file }) => file);
  const pruned = [...newestFirst.slice(keep - 1), ...abandoned];

  for (const file of pruned) {
    await rm(file, { force: true });
  }

  return pruned;
}

/** False for a file that has been finished, and so renamed, meanwhile. */
function isUntouchedSince(file: string, time: number): Promise<boolean> {
  return stat(file).then(
    ({ mtimeMs }) => mtimeMs < time,
    () => false,
  );
}
