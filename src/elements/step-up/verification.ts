import type { Client } from '../../client/client.js';
import { fail, succeed, type Failure, type Reply } from '../../client/reply.js';
import { holdAccessToken, type AccessToken } from '../../client/session/access-token.js';
import { send } from '../../client/transport.js';
import type { AccessTokenClaims } from '../../contract/access-token.js';
import type { VerifyStatus } from '../../contract/elements.js';
import type { ChallengeStep, Step } from '../../contract/sign-in.js';
import type { StepUpRequest } from '../../contract/step-up.js';

export type { VerifyStatus };

const NEEDS_VERIFICATION = 'insufficient_user_authentication';

export const CANCELLED = fail('cancelled', 'The verification was cancelled.');

/** One element's way to a step-up id, without any drawing. */
export class Verification {
  status: VerifyStatus = 'idle';
  /** What the latest run is for. */
  request: StepUpRequest = {};
  step: ChallengeStep | undefined;
  failure: Failure | undefined;
  /** The token with which the host vouched for the member. Each element keeps its own. */
  elevation: AccessToken | undefined;

  #settle: ((outcome: Reply<string>) => void) | undefined;

  constructor(
    private readonly client: () => Client,
    private readonly onChange: () => void,
  ) {}

  get isUnderWay(): boolean {
    return this.#settle !== undefined;
  }

  get isAsking(): boolean {
    return this.status === 'verifying' || this.status === 'waiting' || this.status === 'success';
  }

  /** Resolves with the id, or with why there is none. */
  run(request: StepUpRequest, isExternal: boolean): Promise<Reply<string>> {
    const outcome = new Promise<Reply<string>>((resolve) => (this.#settle = resolve));

    this.request = { ...request, prompt: isExternal ? 'none' : undefined };
    this.failure = undefined;
    this.show('loading');
    void this.#ask();

    return outcome;
  }

  finish(outcome: Reply<string>): void {
    this.#settle?.(outcome);
    this.#settle = undefined;
    this.step = undefined;
  }

  /** Whether a token is the host's elevation of this session for the action being waited for. */
  isWaitingFor(token: string): boolean {
    const { resource, action } = claimsOf(token)?.elevation ?? {};

    return this.status === 'waiting' && resource === this.request.resource && action === this.request.action;
  }

  async continueWith(token: string): Promise<void> {
    const session = this.client().session.stage?.session;
    const claims = claimsOf(token);

    if (!session || !claims || !this.isWaitingFor(token) || claims.sid !== claimsOf(await session.accessToken())?.sid) {
      return this.finish(
        fail('invalid_argument', 'That is not the token from elevating this session for this action.'),
      );
    }

    this.elevation = holdAccessToken(token, claims.exp - claims.iat);
    session.elevated = this.elevation;

    const settle = this.#settle;
    const reply = await this.#begin();
    const sid = reply.success && reply.payload.status === 'COMPLETED' ? reply.payload.sid : undefined;
    const refusal =
      reply.success || reply.error === NEEDS_VERIFICATION
        ? fail('forbidden', "The site's own verification does not count for this.")
        : reply;

    return settle === this.#settle ? this.finish(sid ? succeed(sid) : refusal) : undefined;
  }

  show(status: VerifyStatus): void {
    this.status = status;
    this.onChange();
  }

  async #ask(): Promise<void> {
    const settle = this.#settle;
    const reply = await this.#begin();

    // It was cancelled meanwhile.
    if (settle !== this.#settle) {
      return;
    }

    const step = reply.success ? reply.payload : undefined;

    if (step?.status === 'COMPLETED' && step.sid) {
      this.finish(succeed(step.sid));
    } else if (!reply.success && reply.error === NEEDS_VERIFICATION) {
      this.show('waiting');
    } else if (step?.status === 'CHALLENGE') {
      this.step = step;
      this.show('verifying');
    } else {
      this.finish(reply.success ? CANCELLED : reply);
    }
  }

  async #begin(): Promise<Reply<Step>> {
    const { sendAsMember } = this.client();
    const options = { body: this.request };
    const token = this.elevation?.isValid() ? this.elevation.value : undefined;
    const reply = token
      ? await send<Step>(this.client(), '/auth/step-up', { ...options, headers: { Authorization: `Bearer ${token}` } })
      : undefined;

    return reply && (reply.success || reply.error !== 'unauthenticated')
      ? reply
      : sendAsMember<Step>('/auth/step-up', options);
  }
}

/** Read, not verified: the server does that when the token is used. */
export function claimsOf(token: string | null): AccessTokenClaims | undefined {
  try {
    return JSON.parse(atob((token?.split('.')[1] ?? '').replaceAll('-', '+').replaceAll('_', '/')));
  } catch {
    return undefined;
  }
}
