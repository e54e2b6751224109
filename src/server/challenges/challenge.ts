import type { z } from 'zod';
import type { challengeAnswer } from '../../contract/schemas/sign-in.js';
import type { ChallengeStep, Step } from '../../contract/sign-in.js';
import type { Device } from '../http/context.js';
import type { Services } from '../services.js';
import type { Tenant } from '../tenants/tenant.js';
import type { TryKind } from './wrong-tries.js';

export type Purpose = 'signup' | 'login' | 'reset' | 'setup';

/** All that a flow has gathered and proven so far. It is stored encrypted, and passes from one challenge to the next. */
export interface Progress {
  purpose: Purpose;
  email: string;
  /** The account that the address belonged to when the flow began, if any. */
  memberId?: string;
  /** What has been proven, as the token's `amr` will say it. */
  amr: string[];
  dpopJkt?: string;
  /** A password that takes effect only when the flow completes. */
  passwordHash?: string;
  profile?: { firstName: string; lastName: string };
  setupLinkHash?: string;
}

/** One pending proof. */
export interface Challenge {
  /** The hash of the id that the browser holds. */
  id: string;
  tenant: Tenant;
  type: ChallengeStep['type'];
  methods: string[];
  progress: Progress;
  wrongTries: number;
  expiresAt: number;
}

export type Answer = z.output<typeof challengeAnswer>;

/** What a right answer adds to the flow. */
export interface Proof {
  amr?: string;
  passwordHash?: string;
}

/** A way to answer a challenge. The engine counts the tries and makes each challenge single use. */
export interface Method {
  /** Which of the address's counts a wrong answer adds to. None for a method that cannot be guessed at. */
  tryKind?: TryKind;
  /** Sends a code, inside the engine's transaction. Gives the seconds until another may be asked for. */
  send?(services: Services, challenge: Challenge): Promise<number>;
  /** Judges an answer, outside any transaction, and changes nothing. Undefined means wrong. */
  check(services: Services, challenge: Challenge, answer: Answer): Promise<Proof | undefined>;
}

export interface FlowState {
  tenant: Tenant;
  progress: Progress;
  device: Device;
}

/** Decides what follows a right answer. It runs in the transaction that spends the challenge. */
export type Flow = (services: Services, state: FlowState) => Promise<Step>;

export type Flows = Record<Purpose, Flow>;
