import { existsSync } from 'node:fs';
import { findOnPath, installDebianPackages } from './browser.js';

/** Where Debian puts it, which is on root's PATH only. */
const DEBIAN_PATH = '/usr/sbin/pgbouncer';

/** The path of a PgBouncer for the tests: one on PATH, else Debian's, which is installed first when root. */
export function ensurePgBouncer() {
  const find = () => findOnPath('pgbouncer') ?? (existsSync(DEBIAN_PATH) ? DEBIAN_PATH : undefined);
  const path = find() ?? (installDebianPackages('pgbouncer') && find());

  if (!path) {
    throw new Error('These tests need PgBouncer. Install it, and put it on PATH.');
  }

  return path;
}
