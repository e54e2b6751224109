import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/**
 * Runs a program in the repository's root, with its output on the terminal.
 *
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [environment]
 * @returns {boolean} Whether it succeeded.
 */
export function run(command, args, environment = {}) {
  const { status } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: 'inherit',
    env: { ...process.env, ...environment },
    // On Windows npm and npx are batch files.
    shell: process.platform === 'win32' && command !== process.execPath,
  });

  return status === 0;
}

/**
 * The same, but a failure ends this process.
 *
 * @param {string} command
 * @param {string[]} args
 */
export function runOrExit(command, args) {
  if (!run(command, args)) {
    console.error(`Failed: ${command} ${args.join(' ')}`);
    process.exit(1);
  }
}
