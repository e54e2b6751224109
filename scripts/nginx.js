import { existsSync } from 'node:fs';
import { findOnPath, installDebianPackages } from './browser.js';

/** Where Debian puts it, which is on root's PATH only. */
const DEBIAN_PATH = '/usr/sbin/nginx';

/** The path of an nginx for the tests: one on PATH, else Debian's, which is installed first when root. */
export function ensureNginx() {
  const find = () => findOnPath('nginx') ?? (existsSync(DEBIAN_PATH) ? DEBIAN_PATH : undefined);
  const path = find() ?? (installDebianPackages('nginx') && find());

  if (!path) {
    throw new Error('These tests need nginx. Install it, and put it on PATH.');
  }

  return path;
}
