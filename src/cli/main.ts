#!/usr/bin/env node
import { Command } from 'commander';
import { SettingError } from '../server/platform/config/setting-error.js';
import { ApiError } from '../server/platform/http/api-error.js';
import { VERSION } from '../server/platform/version.js';

const COMMANDS: Record<string, () => Promise<Command>> = {
  dev: async () => (await import('./dev.js')).devCommand(),
  serve: async () => (await import('./serve.js')).serveCommand(),
  backup: async () => (await import('./backup.js')).backupCommand(),
  restore: async () => (await import('./restore.js')).restoreCommand(),
  secret: async () => (await import('./secret.js')).secretCommand(),
  tenant: async () => (await import('./tenant.js')).tenantCommand(),
  key: async () => (await import('./key.js')).keyCommand(),
  member: async () => (await import('./member.js')).memberCommand(),
  import: async () => (await import('./import.js')).importCommand(),
  export: async () => (await import('./export.js')).exportCommand(),
  email: async () => (await import('./email.js')).emailCommand(),
  mcp: async () => (await import('./mcp.js')).mcpCommand(),
  migrate: async () => (await import('./migrate.js')).migrateCommand(),
};

const program = new Command('ailita')
  .description('Sign-in for any site with one script tag, on a server that you host yourself.')
  .version(VERSION);

// Only the command that is named is loaded. The help, and the advice after a mistyped name, need them all.
const named = Object.entries(COMMANDS).filter(([name]) => name === process.argv[2]);

for (const [, load] of named.length > 0 ? named : Object.entries(COMMANDS)) {
  program.addCommand(await load());
}

try {
  await program.parseAsync();
} catch (error) {
  const isExpected = error instanceof SettingError || error instanceof ApiError;

  console.error(isExpected ? `ailita: ${error.message}` : error);
  process.exit(1);
}
