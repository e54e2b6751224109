import type { Acr } from '../../../contract/access-token.js';
import type { MethodInfo } from '../../../contract/factors.js';
import type { ChallengeStep, Step } from '../../../contract/sign-in.js';
import type { StepUpRequest } from '../../../contract/step-up.js';
import type { TryKind } from '../../core/attempts/wrong-tries.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { deviceOf, type Device, type HttpContext } from '../../platform/http/context.js';
import type { Services } from '../../platform/services.js';
import type { FactorInput, Pending } from '../factors/factor.js';

/** `sign-in` is the last part of every way in, from the second step on. */
export type Purpose =
  'signup' | 'login' | 'reset' | 'setup' | 'sign-in' | 'step-up' | 'enrol' | 'email-change' | 'factor-check';

/** One thing that a member has proven. */
export interface Verification {
  /** As a token's `amr` says it. */
  method: string;
  kind: 'password' | 'mailbox' | 'factor';
  acr: Acr;
  at: number;
  /** True for a mailed code, whether as a first step or as a factor. */
  usesMailbox?: boolean;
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

/** All that a flow has gathered and proven so far. It is stored encrypted, and passes from one challenge to the next. */
export interface Progress {
  /** The address that a change of address leaves. */
  formerEmail?: string;
  purpose: Purpose;
  /** The address whose lock and counts apply. Empty until a passkey has said who is signing in. */
  email: string;
  /** The account that the flow is about, if there is one. */
  memberId?: string;
  proofs: Verification[];
  dpopJkt?: string;
  /** A password that takes effect only when the flow completes. */
  passwordHash?: string;
  profile?: { firstName: string; lastName: string };
  setupLinkHash?: string;
  /** The new address of a change has an account already. */
  isAddressTaken?: boolean;
  /** The session in which a signed-in member began the flow. It ends with that. */
  sessionId?: string;
  stepUp?: StepUpRequest;
  approving?: ChallengeStep['approving'];
  /** Whether the flow's audit entry goes to every webhook. */
  notify?: boolean;
  trustedBrowserId?: string;
  /** The operator's hook spares this sign-in its second step. */
  isWaived?: boolean;
  wantsTrust?: boolean;
  /** By method. It belongs to one challenge, and is not passed on. */
  prepared?: Record<string, Prepared>;
}

/** One pending proof. */
export interface Challenge {
  /** The hash of the id that the browser holds. */
  id: string;
  tenant: Tenant;
  type: ChallengeStep['type'];
  methods: MethodInfo[];
  progress: Progress;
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
  /** Which of the address's counts a wrong answer adds to. None for a method that cannot be guessed at. */
  tryKind?: TryKind;
  send?(services: Services, challenge: Challenge, request: MethodRequest): Promise<Sent>;
  /** Judges an answer and changes nothing. Undefined means wrong. */
  check(services: Services, challenge: Challenge, request: MethodRequest): Promise<Proof | Pending | undefined>;
}

export interface FlowState {
  tenant: Tenant;
  progress: Progress;
  device: Device;
}

export interface Flow {
  /** Slow work after a right answer, before the transaction. What it returns is added to the progress. */
  consult?(services: Services, state: FlowState): Promise<Partial<Progress>>;
  /** Decides what follows a right answer, in the transaction that spends the challenge. */
  advance(services: Services, state: FlowState): Promise<Step>;
}
