/** Names the MCP tool that a request with an API key is made for. The server then audits it, even if it only reads. */
export const TOOL_HEADER = 'X-Ailita-Tool';
