import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runOrExit } from './run.js';

// Importing this file installs the dependencies, unless those of this lock file and this Node.js are there already.

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);

if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`ailita needs Node.js 20.19 or later. This is ${process.version}.`);
  process.exit(1);
}

const stampFile = join(ROOT, 'node_modules', '.installed');
const lockFile = readFileSync(join(ROOT, 'package-lock.json'));
const stamp = createHash('sha256').update(lockFile).update(process.versions.modules).digest('hex');

if (!existsSync(stampFile) || readFileSync(stampFile, 'utf8') !== stamp) {
  runOrExit('npm', ['ci', '--include=dev', '--no-audit', '--no-fund']);
  writeFileSync(stampFile, stamp);
}
