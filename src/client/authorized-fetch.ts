import type { Ailita, AilitaConfig } from '../contract/browser.js';
import { attempt } from './attempt.js';
import type { Failure } from './reply.js';
import type { BrowserSession } from './session/session.js';
import { SIGNED_OUT, withToken } from './with-token.js';

export function createAuthorizedFetch(session: BrowserSession, config: AilitaConfig): Ailita['fetch'] {
  function mayCarryToken({ url, headers }: Request): boolean {
    const { origin } = new URL(url);
    const allowed = [location.origin, ...(config.apiOrigins ?? [])];

    return !headers.has('Authorization') && allowed.some((entry) => attempt(() => new URL(entry).origin) === origin);
  }

  async function fetchWithToken(request: Request, onEnd: () => void): Promise<Response> {
    if (!mayCarryToken(request)) {
      return fetch(request);
    }

    await session.ready;

    const wasSignedIn = session.state.status !== 'unauthenticated';
    const send = (token: string) => fetch(withBearer(request, token));
    const outcome = await withToken(session, { send, isRefused, onEnd });

    if (outcome.success) {
      return outcome.result;
    }

    // For a visitor who never signed in, it is the host's API that decides what they get.
    return wasSignedIn ? Promise.reject(toError(outcome)) : fetch(request);
  }

  return (input, init) =>
    new Promise((resolve, reject) => {
      const request = new Request(input, init);

      // The call may be waiting for a token, where fetch itself would not notice.
      request.signal.addEventListener('abort', () => reject(request.signal.reason));
      fetchWithToken(request, () => reject(toError(SIGNED_OUT))).then(resolve, reject);
    });
}

/** A copy, so that the body can be sent a second time. */
function withBearer(request: Request, token: string): Request {
  const copy = request.clone();

  copy.headers.set('Authorization', `Bearer ${token}`);

  return copy;
}

/** A demand for a fresh verification is a 401 too, but no new token meets it. */
function isRefused({ status, headers }: Response): boolean {
  return status === 401 && !headers.get('WWW-Authenticate')?.includes('insufficient_user_authentication');
}

function toError({ error, message }: Failure): Error {
  return Object.assign(new Error(message), { code: error });
}
