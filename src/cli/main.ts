#!/usr/bin/env node
import { Command } from 'commander';
import { SettingError } from '../server/config.js';
import { ApiError } from '../server/http/api-error.js';
import { VERSION } from '../server/version.js';
import { backupCommand } from './backup.js';
import { devCommand } from './dev.js';
import { exportCommand } from './export.js';
import { importCommand } from './import.js';
import { keyCommand } from './key.js';
import { memberCommand } from './member.js';
import { migrateCommand } from './migrate.js';
import { restoreCommand } from './restore.js';
import { secretCommand } from './secret.js';
import { serveCommand } from './serve.js';
import { tenantCommand } from './tenant.js';

const program = new Command('ailita')
  .description('Sign-in for any site with one script tag, on a server that you host yourself.')
  .version(VERSION)
  .addCommand(devCommand())
  .addCommand(serveCommand())
  .addCommand(backupCommand())
  .addCommand(restoreCommand())
  .addCommand(secretCommand())
  .addCommand(tenantCommand())
  .addCommand(keyCommand())
  .addCommand(memberCommand())
  .addCommand(importCommand())
  .addCommand(exportCommand())
  .addCommand(migrateCommand());

try {
  await program.parseAsync();
} catch (error) {
  const isExpected = error instanceof SettingError || error instanceof ApiError;

  console.error(isExpected ? `ailita: ${error.message}` : error);
  process.exit(1);
}
