import type { AilitaConfig } from '../contract/browser.js';
import { fail, type Failure, type Reply } from './reply.js';
import type { Site } from './site.js';
import { wantedLanguage } from './wanted-language.js';

const TIMEOUT = 15_000;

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

export function createTransport({ baseUrl }: Site, problem: Failure | undefined, config: AilitaConfig): Transport {
  return async (path, { body, headers, onNonce, ...options } = {}) => {
    if (problem) {
      return problem;
    }

    const isJson = body && !(body instanceof URLSearchParams);

    const response = await fetch(baseUrl + path, {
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

    if (!response) {
      return fail('network', `Cannot reach ${baseUrl}. Check the connection, and that the server is running.`);
    }

    const { status } = response;
    const json = await response.json().catch(() => undefined);
    const nonce = response.headers.get('DPoP-Nonce');
    const retryAfter = Number(response.headers.get('Retry-After'));

    if (nonce) {
      onNonce?.(nonce);
    }

    if (response.ok && json) {
      return { success: true, payload: json, status };
    }

    // A proxy or a hotel's portal may answer in the server's place, with anything at all.
    const failure = fail('unavailable', `${baseUrl} gave an unexpected answer (${status}). Try again.`);

    return { ...failure, ...(retryAfter > 0 && { retryAfter }), ...(json?.error && json), success: false, status };
  };
}
