import type { Options } from 'ky';
import { httpClient } from '../contract/http-client.js';
import { TOOL_HEADER } from '../contract/mcp.js';

const TIMEOUT = 30_000;

/** A refusal whose message is fit to show to the person and the model. */
export class ToolError extends Error {}

export interface Server {
  /** The server's `AILITA_URL`. */
  url: string;
  apiKey: string;
}

export type Api = <Reply = unknown>(method: string, path: string, body?: object) => Promise<Reply>;

/** Makes requests with the key. The server audits each under the name of `tool`. */
export function createApi(server: Server, tool?: string): Api {
  return async (method, path, body) => {
    const response = await request(server, `/api/v1${path}`, {
      method,
      json: body,
      headers: { 'X-Api-Key': server.apiKey, [TOOL_HEADER]: tool },
    });

    const reply = await response.json().catch(() => undefined);

    if (!response.ok || reply === undefined) {
      throw new ToolError(
        reply?.error
          ? `${reply.error}: ${reply.message}`
          : `${server.url} answered ${response.status}, and not as ailita does.`,
      );
    }

    return reply;
  };
}

export function request({ url }: Server, path: string, options?: Options): Promise<Response> {
  return httpClient(url + path, { ...options, timeout: TIMEOUT }).catch(() => {
    throw new ToolError(`No answer came from ${url}. A change may or may not have been made.`);
  });
}

/** A path with values in it. None can turn it into the path of another route. */
export function path(parts: TemplateStringsArray, ...values: string[]): string {
  if (values.some((value) => /^\.*$/.test(value))) {
    throw new ToolError('An id must not be empty or only dots.');
  }

  return String.raw(parts, ...values.map(encodeURIComponent));
}

export function withQuery(base: string, values: Record<string, string | number | boolean | undefined>): string {
  const given = Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));

  return `${base}?${new URLSearchParams(given)}`;
}
