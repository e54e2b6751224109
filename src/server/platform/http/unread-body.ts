import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { SECOND } from '../clock.js';

const LONGEST_WAIT = 2 * SECOND;

/**
 * Holds a refusal back while the rest of the request's body is discarded. It is for a connection that ends with this
 * response, as nginx's do by default: closing with unread data resets it, and the client would never learn the cause.
 */
export async function afterUnreadBody(
  request: Readable & { complete: boolean },
  response: Response,
): Promise<Response> {
  if (response.status >= 400 && !request.complete) {
    await finished(request.resume(), { signal: AbortSignal.timeout(LONGEST_WAIT) }).catch(() => undefined);
  }

  return response;
}
