import type { Acr } from './access-token.js';
import type { RequiredAcr } from './account.js';
import type { Action } from './permissions.js';

/** A caller can ask for more than the matrix and the resource demand, never for less. */
export interface Tightening {
  acr?: RequiredAcr;
  /** For how many seconds at most an earlier verification may spare the prompt. */
  maxAge?: number;
}

export interface StepUpRequest extends Tightening {
  /** Without a resource and an action, the member is only verified again. */
  resource?: string;
  action?: Action;
  /** Prompts even at level 1, and however recent the last verification is. */
  forceStepUp?: boolean;
  /** Also has the email address verified, if this session has not. A member's first factor needs that. */
  mailbox?: boolean;
  /** Fails with `insufficient_user_authentication` where it would otherwise open a challenge. */
  prompt?: 'none';
  /** Sends the audit entry to the tenant's webhooks. */
  webhookNotification?: boolean;
}

export interface StepUpResult {
  success: boolean;
  /** The step-up id, which a back end spends once. */
  sid?: string;
  error?: string;
  /** Milliseconds since the epoch, on this device's clock. */
  timestamp: number;
  action?: string;
}

/** What whoever spends a step-up id expects it to be for. */
export interface ExpectedStepUp extends Tightening {
  resource: string;
  action: Action;
  memberId: string;
  /** The access token's `sid` claim, to insist on the same session too. */
  sessionId?: string;
}

/** A step-up id that has just been spent. */
export interface VerifiedStepUp {
  success: true;
  memberId: string;
  role: string;
  resource: string | null;
  action: string | null;
  /** False if the matrix allowed it with no verification. */
  steppedUp: boolean;
  acr: Acr;
  amr: string[];
  /** Seconds since the epoch. */
  authTime: number;
  /** The id of its audit entry. */
  logId: string;
}
