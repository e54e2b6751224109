import { httpClient } from '../contract/http-client.js';
import { VerifyError } from './verify-error.js';

const TIMEOUT = 5000;

/** How a back end reaches ailita. */
export interface Connection {
  /** The server's URL, without `/api/v1`. Default: the environment's `AILITA_URL`. */
  url?: string;
  /** A key of the scope `verify` or wider. Default: the environment's `AILITA_API_KEY`. */
  apiKey?: string;
}

export function resolveConnection(connection: Connection): Required<Connection> {
  const environment = globalThis.process?.env ?? {};
  const { url = environment.AILITA_URL, apiKey = environment.AILITA_API_KEY } = connection;

  if (!url || !apiKey) {
    throw new TypeError('ailita/verify: set AILITA_URL and AILITA_API_KEY, or pass url and apiKey.');
  }

  return { url: url.replace(/\/+$/, ''), apiKey };
}

/** Gives ailita's answer. Anything that is no answer from ailita about the question, a refused key included, is thrown. */
export async function callApi({ url, apiKey }: Required<Connection>, path: string, body?: object) {
  try {
    const response: Response = await httpClient(`${url}/api/v1${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { 'X-Api-Key': apiKey },
      json: body,
      timeout: TIMEOUT,
    });

    const json = await response.json();

    if (!response.ok && !(response.status === 403 && json.reason === 'step_up') && json.error !== 'not_found') {
      throw new Error(`It answered ${response.status}: ${json.message}`);
    }

    return json;
  } catch (cause) {
    const detail = cause instanceof Error ? cause.message : '';

    throw new VerifyError('unavailable', `ailita could not be asked. ${detail}`, { cause });
  }
}
