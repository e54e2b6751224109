import type { StepUpRequest } from '../../contract/step-up.js';
import type { StepUp } from '../api/step-up.js';
import { attempt } from '../attempt.js';
import type { Client } from '../client.js';
import { SIGNED_OUT, toError } from '../reply.js';
import type { BrowserSession } from './session.js';
import { withToken } from './with-token.js';

/** `reject` hears at once of the session's end, which must come before the events that say so. */
type AuthorizedFetch = (request: Request, reject: (error: unknown) => void) => Promise<Response>;

export function createAuthorizedFetch(client: Client, session: BrowserSession, stepUp: StepUp): AuthorizedFetch {
  function mayCarryToken({ url, headers }: Request): boolean {
    const { origin } = new URL(url);
    const allowed = [location.origin, ...(client.config.apiOrigins ?? [])];

    return !headers.has('Authorization') && allowed.some((entry) => attempt(() => new URL(entry).origin) === origin);
  }

  async function fetchWithToken(request: Request, onEnd: () => void): Promise<Response> {
    if (!mayCarryToken(request)) {
      return fetch(request);
    }

    await client.session.ready;

    const wasSignedIn = session.state.status !== 'unauthenticated';
    const send = (token: string) => fetch(withBearer(request, token));
    const outcome = await withToken(session, { send, isRefused, onEnd, takesElevated: true });

    if (outcome.success) {
      return meetChallenge(request, outcome.result, onEnd);
    }

    // For a visitor who never signed in, it is the host's API that decides what they get.
    return wasSignedIn ? Promise.reject(toError(outcome)) : fetch(request);
  }

  /** If the member backs out, or the step-up is refused, the caller gets the back end's own 401. */
  async function meetChallenge(request: Request, response: Response, onEnd: () => void): Promise<Response> {
    const asked = challengeIn(response);
    const reply = asked?.resource && !request.headers.has('X-Step-Up-Sid') ? await stepUp(asked) : undefined;
    const sid = reply?.success && reply.payload[0]?.sid;

    if (!sid) {
      return response;
    }

    request.headers.set('X-Step-Up-Sid', sid);

    return fetchWithToken(request, onEnd);
  }

  return (request, reject) => fetchWithToken(request, () => reject(toError(SIGNED_OUT)));
}

/** A copy, so that the body can be sent a second time. */
function withBearer(request: Request, token: string): Request {
  const copy = request.clone();

  copy.headers.set('Authorization', `Bearer ${token}`);

  return copy;
}

/** A demand for a fresh verification is a 401 too, but no new token meets it. */
function isRefused(response: Response): boolean {
  return response.status === 401 && !challengeIn(response);
}

/** What RFC 9470's challenge asks for. The server judges the values. */
function challengeIn({ status, headers }: Response): StepUpRequest | undefined {
  const parameters = (headers.get('WWW-Authenticate') ?? '').matchAll(/(\w+)="?([^",]*)/g);
  const { error, resource, action, acr_values, max_age } = Object.fromEntries(
    [...parameters].map(([, ...pair]) => pair),
  );
  const tightening = { ...(acr_values && { acr: acr_values }), ...(max_age && { maxAge: Number(max_age) }) };

  return status === 401 && error === 'insufficient_user_authentication'
    ? { resource, action, ...tightening }
    : undefined;
}
