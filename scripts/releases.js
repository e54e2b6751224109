import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './run.js';

/** The commit of each release, oldest first. docs/compatibility.md says what is promised to their users. */
export const RELEASES = ['d36d0d6'];

// Outside the repository, so that a release cannot find the working tree's node_modules in a parent folder.
const CACHE = process.env.AILITA_RELEASE_CACHE || join(homedir(), '.cache', 'ailita', 'releases');

/**
 * The folder of a built checkout of a commit, with the dependencies of its own lock file. The first call installs and
 * builds it, and later ones find it. Treat it as read-only.
 *
 * @param {string} commit
 * @returns {Promise<string>}
 */
export async function builtRelease(commit) {
  const hash = fullHash(commit);

  // Native modules fit only the Node.js that installed them.
  const folder = join(CACHE, `${hash}-${process.platform}-${process.arch}-${process.versions.modules}`);

  if (existsSync(folder)) {
    return folder;
  }

  mkdirSync(CACHE, { recursive: true });
  console.error(`Installing and building the release ${commit}, once, in ${folder}`);

  // It gets its name only when it is whole, so a build that was interrupted is never taken for a release.
  const unfinished = mkdtempSync(join(CACHE, 'unfinished-'));

  try {
    checkOut(hash, unfinished);
    await build(commit, unfinished);

    // Another process may have finished the same work first.
    if (!existsSync(folder)) {
      renameSync(unfinished, folder);
    }
  } finally {
    rmSync(unfinished, { recursive: true, force: true });
  }

  return folder;
}

/** @param {string[]} args */
function git(...args) {
  const { status, stdout } = spawnSync('git', args, { cwd: ROOT, encoding: 'utf8' });

  return status === 0 ? stdout.trim() : undefined;
}

/**
 * Throws, with advice, if this clone does not have the commit.
 *
 * @param {string} commit
 */
export function fullHash(commit) {
  const hash = git('rev-parse', '--verify', '--quiet', `${commit}^{commit}`);

  if (hash) {
    return hash;
  }

  const isShallow = git('rev-parse', '--is-shallow-repository');

  if (isShallow === undefined) {
    throw new Error(`The release ${commit} is built from the git history. This needs git, and a clone of ailita.`);
  }

  throw new Error(
    isShallow === 'true'
      ? `The release ${commit} is not in this shallow clone. Run \`git fetch --unshallow\`, then try again.`
      : `The release ${commit} is not a commit of this repository.`,
  );
}

/**
 * @param {string} hash
 * @param {string} folder
 */
function checkOut(hash, folder) {
  const archive = execFileSync('git', ['archive', hash], { cwd: ROOT, maxBuffer: 2 ** 30 });

  execFileSync('tar', ['-x', '-C', folder], { input: archive });
}

/**
 * Runs the release's own build, which installs its dependencies first.
 *
 * @param {string} commit
 * @param {string} folder
 */
async function build(commit, folder) {
  // Its output goes to stderr, since a benchmark's stdout is its report. The fixed time makes every build the same
  // bytes, so that the release passes its own size budget on any day.
  const child = spawn(process.execPath, ['scripts/build.js'], {
    cwd: folder,
    stdio: ['ignore', process.stderr, process.stderr],
    env: { ...process.env, SOURCE_DATE_EPOCH: git('show', '--no-patch', '--format=%ct', commit) },
  });

  const [status] = await once(child, 'exit');

  if (status !== 0) {
    throw new Error(`The release ${commit} did not install or build. Its output is above.`);
  }
}
