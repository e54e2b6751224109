import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

/** Starts the built command, with only the settings given. */
export function startCli(args, { settings = {}, cwd, input = '' }) {
  const child = spawn(process.execPath, [resolve('dist/cli/main.js'), ...args], { cwd, env: settings });
  const output = { stdout: '', stderr: '' };
  const finished = once(child, 'close').then(([code]) => ({ code, ...output }));

  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  child.stdin.end(input);

  return {
    finished,

    /** Resolves with the match, once the command has printed it. */
    async printed(pattern) {
      while (!pattern.test(output.stdout)) {
        const hasEnded = await Promise.race([once(child.stdout, 'data').then(() => false), finished]);

        if (hasEnded && !pattern.test(output.stdout)) {
          throw new Error(`The command ended without printing ${pattern}:\n${output.stdout}${output.stderr}`);
        }
      }

      return pattern.exec(output.stdout);
    },

    stop() {
      child.kill('SIGTERM');

      return finished;
    },
  };
}

export function runCli(args, options) {
  return startCli(args, options).finished;
}

export async function runCliForJson(args, options) {
  const { code, stdout, stderr } = await runCli([...args, '--json'], options);

  if (code !== 0) {
    throw new Error(stderr);
  }

  return JSON.parse(stdout);
}
