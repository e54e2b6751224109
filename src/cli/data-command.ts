import { Command } from 'commander';
import { openServices, type OpenedServices } from '../server/app/services.js';
import { readConfig, type Config } from '../server/platform/config/config.js';
import { createLogger } from '../server/platform/logger.js';
import { hasDevelopmentSecret, withDevelopmentDefaults } from './development-settings.js';

export interface OutputOptions {
  json?: boolean;
}

interface CommandOptions {
  /** Only a command that sets a server up may create the database. Any other would succeed on a mistyped path. */
  setsUp?: boolean;
}

/** Who the audit log says was asking. */
export const COMMAND = { actor: { type: 'command', id: null, label: 'ailita' } } as const;

/** A command that prints data. */
export function dataCommand(name: string, description: string): Command {
  return new Command(name).description(description).option('--json', 'print JSON');
}

/** With no AILITA_SECRET, in a folder where `ailita dev` has run, a command works on the development data. */
export function readCommandConfig(): Config {
  const usesDevelopmentData = !process.env.AILITA_SECRET && hasDevelopmentSecret();

  return readConfig(usesDevelopmentData ? withDevelopmentDefaults(process.env) : process.env);
}

/** Runs `work` on the database, and prints its result. */
export function runAndPrint(
  options: OutputOptions,
  work: (opened: OpenedServices) => Promise<object>,
  command?: CommandOptions,
): Promise<void> {
  return withServices(async (opened) => print(options, await work(opened)), command);
}

/** Opens and migrates the database, and runs `work`. */
export async function withServices(
  work: (opened: OpenedServices) => Promise<void>,
  { setsUp = false }: CommandOptions = {},
): Promise<void> {
  const config = readCommandConfig();
  const opened = await openServices(config, createLogger('warn', process.stderr), { mustExist: !setsUp });

  try {
    await work({ ...opened, services: { ...opened.services, requester: COMMAND } });
  } finally {
    await opened.services.db.destroy();
  }
}

export function print(options: OutputOptions, result: object): void {
  console.log(options.json ? JSON.stringify(result, null, 2) : asLines(result));
}

function asLines(result: object): string {
  const width = Math.max(...Object.keys(result).map((name) => name.length));

  return Object.entries(result)
    .map(([name, value]) => `${name.padEnd(width)}  ${Array.isArray(value) ? value.join(', ') || 'none' : value}`)
    .join('\n');
}
