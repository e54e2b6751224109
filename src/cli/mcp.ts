import { Command } from 'commander';
import { readUrl } from '../server/platform/config/config.js';
import { SettingError } from '../server/platform/config/setting-error.js';
import { VERSION } from '../server/platform/version.js';

const SETTINGS_HELP = `
Settings, from the environment:
  AILITA_URL      the server's public URL
  AILITA_API_KEY  a key of the scope read or admin`;

export function mcpCommand(): Command {
  return new Command('mcp')
    .description('serve tools for an AI assistant over stdio, as a client of a running server')
    .option('--allow-destructive', 'run destructive tools without asking a person')
    .addHelpText('after', SETTINGS_HELP)
    .action((options: { allowDestructive?: boolean }) => serveTools(options.allowDestructive ?? false));
}

async function serveTools(allowDestructive: boolean): Promise<void> {
  const url = readUrl(process.env.AILITA_URL?.trim());
  const apiKey = process.env.AILITA_API_KEY?.trim() ?? '';

  if (!/^[\w-]+$/.test(apiKey)) {
    throw new SettingError(
      'AILITA_API_KEY',
      'is required. Make one with: ailita key create --tenant SLUG --label L --scope read',
    );
  }

  const { StdioServerTransport } = await import('@modelcontextprotocol/sdk/server/stdio.js');
  const { createMcpServer } = await import('../mcp/server.js');

  const server = await createMcpServer({ url, apiKey, allowDestructive, version: VERSION }).catch((error: Error) => {
    throw new SettingError('AILITA_URL and AILITA_API_KEY', `do not work together. ${error.message}`);
  });

  await server.connect(new StdioServerTransport());
}
