import type { Acr } from '../../../contract/access-token.js';
import type { MethodInfo } from '../../../contract/factors.js';
import type { ChallengeStep } from '../../../contract/sign-in.js';
import type { TryKind } from '../../core/attempts/wrong-tries.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { deviceOf, type Device, type HttpContext } from '../../platform/http/context.js';
import type { Services } from '../../platform/services.js';
import type { FactorInput, Pending } from '../factors/factor.js';

/** One thing that a member has proven. */
export interface Verification {
  /** As a token's `amr` says it. */
  method: string;
  kind: 'password' | 'mailbox' | 'factor';
  acr: Acr;
  at: number;
  /** True for an emailed code, whether as a first step or as a factor. */
  usesMailbox?: boolean;
  /** The inbox was on hold. It signs in, but counts for no first factor and no step-up. */
  isOnHold?: boolean;
  /** When the factor was added. */
  enrolledAt?: number;
}

/** What a factor left with a challenge, to have it back with the answer. */
export interface Prepared {
  state?: unknown;
  /** Where its code went. */
  sentTo?: string;
  /** The state of each backup that is being set up with it. */
  companions?: Record<string, unknown>;
}

/**
 * What the engine knows of a flow under way. Each flow extends it with a state of its own. The whole is stored encrypted,
 * and passes from one challenge to the next.
 */
export interface Progress {
  /** Names the flow. */
  purpose: string;
  /** The email address whose lock and counts apply. Empty until an answer has said who is signing in. */
  email: string;
  /** The account that the flow is about, if there is one. */
  memberId?: string;
  proofs: Verification[];
  /** By method. It belongs to one challenge, and is not passed on. */
  prepared?: Record<string, Prepared>;
  /** Where the code goes in place of `email`, which is on hold. It too belongs to one challenge. */
  heldEmail?: string;
}

/** One pending proof. */
export interface Challenge<State extends Progress = Progress> {
  /** The hash of the id that the browser holds. */
  id: string;
  tenant: Tenant;
  type: ChallengeStep['type'];
  methods: MethodInfo[];
  progress: State;
  wrongTries: number;
  expiresAt: number;
}

/** A request to send for a challenge, or to answer it. */
export interface MethodRequest {
  input: FactorInput & { password?: string; name?: string; trustBrowser?: boolean };
  origin: string | undefined;
  device: Device;
}

export function methodRequest(context: HttpContext, input: MethodRequest['input']): MethodRequest {
  return { input, origin: context.req.header('origin'), device: deviceOf(context) };
}

/** What a right answer adds to the flow. */
export interface Proof {
  status: 'proven';
  verification?: Verification;
  passwordHash?: string;
  /** Who it is, where the challenge was open to anyone. */
  member?: MemberRow;
  /** Uses the answer up, under the lock. False if another request got there first. */
  claim?(services: Services): Promise<boolean>;
}

export type Sent = Pick<ChallengeStep, 'resendIn' | 'options'>;

/** A way to answer a challenge. Both functions are called outside any transaction. */
export interface Method {
  /** Which of the email address's counts a wrong answer adds to. None for a method that cannot be guessed at. */
  tryKind?: TryKind;
  send?(services: Services, challenge: Challenge, request: MethodRequest): Promise<Sent>;
  /** Judges an answer and changes nothing. Undefined means wrong. */
  check(services: Services, challenge: Challenge, request: MethodRequest): Promise<Proof | Pending | undefined>;
}
