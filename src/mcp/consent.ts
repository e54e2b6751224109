import type { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import type { RequestOptions } from '@modelcontextprotocol/sdk/shared/protocol.js';
import { ToolError } from './api.js';

const TIMEOUT = 5 * 60_000;

/** Resolves only if a person agrees to this very call. The model's own word is never enough. */
export async function requireConsent({ server }: McpServer, message: string, options: RequestOptions): Promise<void> {
  if (!server.getClientCapabilities()?.elicitation?.form) {
    throw new ToolError(
      'Nothing was changed. This needs a person to confirm it, and this client cannot ask (MCP elicitation). ' +
        'Use the admin modal, or have the operator start "ailita mcp" with --allow-destructive.',
    );
  }

  const confirm = { type: 'boolean', title: 'Yes, do this' } as const;

  const answer = await server
    .elicitInput(
      { message, requestedSchema: { type: 'object', properties: { confirm }, required: ['confirm'] } },
      { ...options, timeout: TIMEOUT },
    )
    .catch(() => undefined);

  if (answer?.action !== 'accept' || answer.content?.confirm !== true) {
    throw new ToolError('Nothing was changed, since the person did not confirm it. Do not try again unless they ask.');
  }
}
