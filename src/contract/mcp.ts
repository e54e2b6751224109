/**
 * Names the MCP tool that a request with an API key is made for, and after a semicolon the stage of its call. The server
 * then audits the request, even if it only reads.
 */
export const TOOL_HEADER = 'X-Ailita-Tool';

export type ToolStage = 'asking' | 'declined' | 'running';
