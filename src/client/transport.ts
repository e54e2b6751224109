import type { Client } from './client.js';
import { fail, type Failure, type Reply } from './reply.js';
import { canWork, type Site } from './site.js';
import { TIMEOUT } from './timeout.js';
import { wantedLanguage } from './wanted-language.js';

export interface RequestOptions {
  method?: string;
  headers?: Record<string, string>;
  /** A form, or anything else as JSON. */
  body?: object;
  keepalive?: boolean;
  cache?: RequestCache;
  /** Hears the `DPoP-Nonce` header. */
  onNonce?: (nonce: string) => void;
}

/** One request to the API. It does not reject for anything that the network or the server does. */
export type Transport = <Payload>(path: string, options?: RequestOptions) => Promise<Reply<Payload>>;

export async function send<Payload>(
  { site, config, load }: Client,
  path: string,
  { body, headers, onNonce, ...options }: RequestOptions = {},
): Promise<Reply<Payload>> {
  if (!canWork(site)) {
    return load('core').then(
      (core) => core.describeSetupProblem(),
      (failure: Failure) => failure,
    );
  }

  const isJson = body && !(body instanceof URLSearchParams);

  const response = await fetch(site.baseUrl + path, {
    method: body ? 'POST' : 'GET',
    ...options,
    // The language is for the emails that the request may cause. This header needs no preflight.
    headers: {
      'Accept-Language': wantedLanguage(config),
      ...(isJson && { 'Content-Type': 'application/json' }),
      ...headers,
    },
    body: isJson ? JSON.stringify(body) : body,
    credentials: 'omit',
    signal: AbortSignal.timeout(TIMEOUT),
  }).catch(() => undefined);

  const nonce = response?.headers.get('DPoP-Nonce');

  if (nonce) {
    onNonce?.(nonce);
  }

  return readReply(site, response);
}

export async function readReply<Payload>(site: Site, response?: Response): Promise<Reply<Payload>> {
  if (!response) {
    const message = `Cannot reach ${site.baseUrl}. Check the connection, and that the server is running.`;

    return fail('network', message);
  }

  const { status } = response;
  const json = await response.json().catch(() => undefined);
  const retryAfter = Number(response.headers.get('Retry-After'));

  if (response.ok && json) {
    return { success: true, payload: json, status };
  }

  // A proxy or a hotel's portal may answer in the server's place, with anything at all.
  const failure = fail('unavailable', `${site.baseUrl} gave an unexpected answer (${status}). Try again.`);

  return { ...failure, ...(retryAfter > 0 && { retryAfter }), ...(json?.error && json), success: false, status };
}
