import { fail, type Failure } from './reply.js';
import type { BrowserSession } from './session/session.js';

export interface TokenCall<Result> {
  send(token: string): Promise<Result>;
  /** Whether the token was turned away, so that a new one might help. */
  isRefused(result: Result): boolean;
  /** Hears at once if the session ends while this call waits for a token. */
  onEnd?: () => void;
}

export const SIGNED_OUT = fail('unauthenticated', 'Nobody is signed in. Call openLoginModal() first.');

export const NO_TOKEN = fail('network', 'The session could not be renewed just now. Try again.');

/** Makes a call with the access token. If that is refused, it makes it once more with a new one. */
export async function withToken<Result>(
  session: BrowserSession,
  { send, isRefused, onEnd = () => {} }: TokenCall<Result>,
): Promise<{ success: true; result: Result } | Failure> {
  const waitForToken = (refused?: string) => {
    session.onEnd.add(onEnd);

    return session.accessToken(refused).finally(() => session.onEnd.delete(onEnd));
  };

  const noToken = () => (session.state.status === 'unauthenticated' ? SIGNED_OUT : NO_TOKEN);
  const token = await waitForToken();
  const memberId = session.state.member?.id;

  if (!token) {
    return noToken();
  }

  const result = await send(token);

  if (!isRefused(result)) {
    return { success: true, result };
  }

  const renewed = await waitForToken(token);

  if (!renewed) {
    return noToken();
  }

  // Someone else may have signed in meanwhile. One member's request must never be replayed as another's.
  return session.state.member?.id === memberId ? { success: true, result: await send(renewed) } : SIGNED_OUT;
}
