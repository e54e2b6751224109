import { existsSync, mkdtempSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MEMORY = '/dev/shm';
const ROOM_NEEDED = 2 ** 30;

function hasRoomInMemory() {
  const { bavail = 0, bsize = 0 } = existsSync(MEMORY) ? statfsSync(MEMORY) : {};

  return bavail * bsize >= ROOM_NEEDED;
}

/** A new folder. It is in memory where there is room, since SQLite waits for the disk at every commit. */
export function createScratchFolder() {
  return mkdtempSync(join(hasRoomInMemory() ? MEMORY : tmpdir(), 'ailita-test-'));
}
