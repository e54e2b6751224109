import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from '../../testing/fixtures.js';
import { SECRET } from '../../testing/test-server.js';
import { checkBackup } from './check-backup.js';
import { BackupFileError } from './format.js';
import { FIRST_BACKUP, pack, unpack } from './testing/backup-file.js';

const PACKED = readFileSync(FIRST_BACKUP);
const TEXT = gunzipSync(PACKED).toString();

function check(folder, bytes) {
  writeFileSync(join(folder, 'copy'), bytes);

  return checkBackup(join(folder, 'copy'), SECRET);
}

test('a backup is read with or without gzip', async ({ folder }) => {
  expect(await check(folder, TEXT)).toEqual(await check(folder, PACKED));
});

test('wherever a backup is cut or a bit is flipped, it is refused', async ({ folder }) => {
  // The first ten bytes are gzip's own header, most of which means nothing.
  for (let at = PACKED.length - 1; at >= 10; at -= 53) {
    const flipped = PACKED.map((byte, index) => (index === at ? byte ^ 4 : byte));

    await expect(check(folder, PACKED.subarray(0, at))).rejects.toThrow('cut short');
    await expect(check(folder, flipped)).rejects.toThrow(BackupFileError);
  }
});

test.for([
  ['nothing', '', 'is empty'],
  ['a database', 'SQLite format 3\0', 'is not a backup'],
  ['another archive', gzipSync('id,email\n'), 'is not a backup'],
  ['a backup without its end', gzipSync(TEXT.replace(/.*\n$/, '')), 'cut short'],
  ['a backup without one row', gzipSync(TEXT.replace(/^\[.*\n/m, '')), 'checksum does not match'],
  ['an edited backup', gzipSync(TEXT.replace('pat@', 'sam@')), 'checksum does not match'],
  ['an edited header', TEXT.replace('"secretCheck":"', '"secretCheck":"x'), 'checksum does not match'],
  ['a row that is too wide', TEXT.replace(/^\[/m, '[1,'), 'line 3 is neither'],
  ['a backup saved as UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le'), 'byte-order mark'],
  ["a backup with Windows's line ends", TEXT.replaceAll('\n', '\r\n'), 'line ends were converted'],
  ['two backups in one', Buffer.concat([PACKED, PACKED]), 'comes after its end'],
])('%s is refused, with the cause', async ([, bytes, cause], { folder }) => {
  await expect(check(folder, bytes)).rejects.toThrow(cause);
});

test.for([
  ['is in format 2, from ailita 9.0.0', ({ header }) => Object.assign(header, { version: 2, release: '9.0.0' })],
  ['needs the migration 9999-future', ({ header }) => header.migrations.push('9999-future')],
  ['its header has no valid "createdAt"', ({ header }) => delete header.createdAt],
  ['it lacks sessions.id', ({ tables }) => delete tables.sessions],
  ['notes.id does not belong', ({ tables }) => (tables.notes = { columns: ['id'], rows: [] })],
])('a whole file can still be refused: %s', async ([cause, change], { folder }) => {
  const backup = unpack(FIRST_BACKUP);

  change(backup);

  await expect(checkBackup(pack(join(folder, 'copy'), backup), SECRET)).rejects.toThrow(cause);
});

test('a missing file and a folder are named', async ({ folder }) => {
  await expect(checkBackup(join(folder, 'none'), SECRET)).rejects.toThrow(/none" could not be read: ENOENT/);
  await expect(checkBackup(folder, SECRET)).rejects.toThrow('could not be read: EISDIR');
});
