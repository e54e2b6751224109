import type { ChallengeStep, Step } from '../../../contract/sign-in.js';
import type { EmailContent } from '../../core/email/templates.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Device } from '../../platform/http/context.js';
import type { Services } from '../../platform/services.js';
import type { Challenge, MethodRequest, Progress, Proof } from './challenge.js';

export interface FlowState<State extends Progress = Progress> {
  tenant: Tenant;
  progress: State;
  device: Device;
}

/**
 * A sequence of challenges with one purpose. The engine counts the tries and spends the challenges, and asks the flow
 * for everything else. `State` is what the flow keeps between its steps. It is stored, so add to it and rename nothing.
 */
export interface Flow<State extends Progress = Progress> {
  purpose: string;
  /** What a wrong or refused answer is recorded as. */
  failureEvent: 'sign-in-failed' | 'verification-failed';

  /** Decides what follows a right answer, in the transaction that spends the challenge. */
  advance(services: Services, state: FlowState<State>): Promise<Step>;
  /** What it keeps of a right answer, besides the verification. */
  keep?(progress: State, proof: Proof, request: MethodRequest): Partial<State>;
  /** Slow work after a right answer, before the transaction. What it returns is added to the progress. */
  consult?(services: Services, state: FlowState<State>): Promise<Partial<State>>;

  /** What it adds to the reply that presents a challenge. */
  describe?(challenge: Challenge<State>): Partial<ChallengeStep>;
  /** The email that proves the inbox, or none. Default: the code if there is an account, else the invitation if there is one. */
  emailFor?(progress: State, code: string): EmailContent | undefined;
  /** Whether a new code gives the challenge its whole time again. An earlier proof must not last for ever that way. */
  isRenewedBySending?(challenge: Challenge<State>): boolean;
  /** Whose counts its wrong tries and its emails add to. Default: those of `email`. */
  countedAs?(progress: State): string;
  /** Another email address whose lock it needs. */
  alsoLocks?(progress: State): string | undefined;
}

declare module '../../platform/services.js' {
  interface Services {
    /** By purpose. */
    flows: Map<string, Flow>;
  }
}

export function flowOf({ flows }: Services, { purpose }: Pick<Progress, 'purpose'>): Flow {
  const flow = flows.get(purpose);

  if (!flow) {
    throw new ApiError('challenge_expired', 'This server no longer has the flow that this began in. Start again.');
  }

  return flow;
}

export function counterSubjectOf(services: Services, progress: Progress): string {
  // Otherwise each further change of email address would bring new tries at the old inbox's code.
  return progress.heldEmail ?? flowOf(services, progress).countedAs?.(progress) ?? progress.email;
}
