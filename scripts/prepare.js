import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runOrExit } from './run.js';

// `prepare` is the only script that npm runs to make a package of a git URL. It also runs after every install in a
// checkout and whenever npx links to one, and those must neither wait for a build nor lose dist/ under a running server.

/** npm sets this for a package that it fetches, and not for the project in which it was called. */
const isFetched = process.env.npm_package_resolved !== undefined;

// `npm pack` is building already, and has come here through the build's own `npm ci`.
const isOwnInstall = process.env.npm_command === 'ci' && process.env.INIT_CWD === process.cwd();

if (isFetched && !isOwnInstall && !existsSync(join(ROOT, 'dist'))) {
  const hasDependencies = existsSync(join(ROOT, 'node_modules'));

  runOrExit(process.execPath, ['scripts/build.js', ...(hasDependencies ? ['--no-install'] : [])]);
}
