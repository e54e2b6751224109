import { withoutToken, SIGNED_OUT, type Failure } from '../reply.js';
import type { BrowserSession } from './session.js';

export interface TokenCall<Result> {
  send(token: string): Promise<Result>;
  /** Whether the token was turned away, so that a new one might help. */
  isRefused(result: Result): boolean;
  /** Whether the call goes where an elevated token counts. All of ailita's routes but one would refuse it. */
  takesElevated?: boolean;
  /** Hears at once if the session ends while this call waits for a token. */
  onEnd?: () => void;
}

export type WithToken = <Result>(call: TokenCall<Result>) => Promise<{ success: true; result: Result } | Failure>;

/** Makes a call with the access token. If that is refused, it makes it once more with a new one. */
export async function withToken<Result>(
  session: BrowserSession,
  { send, isRefused, takesElevated, onEnd = () => {} }: TokenCall<Result>,
): Promise<{ success: true; result: Result } | Failure> {
  const waitForToken = (refused?: string) => {
    session.onEnd.add(onEnd);

    const token = takesElevated ? session.accessToken(refused) : session.ownToken(refused);

    return token.finally(() => session.onEnd.delete(onEnd));
  };

  const token = await waitForToken();
  const memberId = session.state.member?.id;

  if (!token) {
    return withoutToken(session.state);
  }

  const result = await send(token);

  if (!isRefused(result)) {
    return { success: true, result };
  }

  const renewed = await waitForToken(token);

  if (!renewed) {
    return withoutToken(session.state);
  }

  // Someone else may have signed in meanwhile. One member's request must never be replayed as another's.
  return session.state.member?.id === memberId ? { success: true, result: await send(renewed) } : SIGNED_OUT;
}
