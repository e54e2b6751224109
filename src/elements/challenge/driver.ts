import type { ApiResponse } from '../../contract/api-response.js';
import type { FactorOptions } from '../../contract/browser-factor.js';
import type { AuthApi } from '../../contract/browser.js';
import type { ChallengeStep, Step } from '../../contract/sign-in.js';

/** The two calls by which a challenge is met. */
export interface Driver {
  start(method: string, input: object): Promise<ApiResponse<FactorOptions>>;
  submit(method: string, answer: object): Promise<ApiResponse<Step>>;
}

export function challengeDriver(auth: AuthApi, { challengeId }: ChallengeStep): Driver {
  return {
    async start(method, input) {
      const reply = await auth.sendChallenge({ ...input, challengeId, method });
      const step = reply.success && reply.payload.status === 'CHALLENGE' ? reply.payload : undefined;

      return { ...reply, payload: { ...step?.options, resendIn: step?.resendIn } };
    },

    submit: (method, answer) => auth.verifyChallenge({ ...answer, challengeId, method }),
  };
}

/** Submits, and again for as long as the server says that approval is pending. */
export async function submitUntilSettled(
  submit: () => Promise<ApiResponse<Step>>,
  signal: AbortSignal,
): Promise<ApiResponse<Step>> {
  for (;;) {
    const reply = await submit();
    const wait = reply.success && reply.payload.status === 'PENDING' ? Math.max(reply.payload.retryAfter, 1) : 0;

    if (wait > 0) {
      await new Promise((resolve) => setTimeout(resolve, wait * 1000));
    }

    if (wait === 0 || signal.aborted) {
      return reply;
    }
  }
}
