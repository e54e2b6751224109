import { text } from 'node:stream/consumers';
import { Command } from 'commander';
import { changeSecret } from '../server/features/secret-change/change-secret.js';
import { readConfig } from '../server/platform/config/config.js';
import { SettingError } from '../server/platform/config/setting-error.js';
import { dataCommand, runAndPrint, type OutputOptions } from './data-command.js';

interface ChangeOptions extends OutputOptions {
  secretStdin?: boolean;
  newHashKey?: boolean;
}

export function secretCommand(): Command {
  const change = dataCommand('change', 'move the database from AILITA_SECRET to AILITA_NEW_SECRET; stop servers first')
    .option('--secret-stdin', 'read the new secret from standard input')
    .option('--new-hash-key', 'after a leak: also end pending codes and counts of tries, whose key is replaced')
    .action(async (options: ChangeOptions) => {
      // Read without the development defaults: `ailita dev` would go on using the secret in its file.
      const secret = await readNewSecret(options, readConfig(process.env).secret);

      await runAndPrint(options, async ({ services }) => ({
        ...(await changeSecret(services, { secret, newHashKey: options.newHashKey ?? false })),
        next: 'Set AILITA_SECRET to the new secret, start the servers, and take a backup.',
      }));
    });

  return new Command('secret').description('manage AILITA_SECRET').addCommand(change);
}

/** Never from an argument, which other users and the shell's history can see. It is trimmed, as AILITA_SECRET is. */
async function readNewSecret({ secretStdin }: ChangeOptions, current: string): Promise<string> {
  const fromEnvironment = process.env.AILITA_NEW_SECRET?.trim();

  if (Boolean(secretStdin) === Boolean(fromEnvironment)) {
    throw new SettingError('The new secret', 'must come from one of AILITA_NEW_SECRET and --secret-stdin.');
  }

  const secret = fromEnvironment || (await text(process.stdin)).trim();

  if (secret.length < 32) {
    throw new SettingError('The new secret', 'must be at least 32 characters. Make one with: openssl rand -base64 32');
  }

  // Such a secret could not be put back into the environment as it was read.
  if (/[\p{Cc}\uFFFD]/u.test(secret)) {
    throw new SettingError('The new secret', 'must be one line of UTF-8 text.');
  }

  if (secret === current) {
    throw new SettingError('The new secret', 'is the same as AILITA_SECRET.');
  }

  return secret;
}
