import type { Action } from './permissions.js';
import type { MethodInfo } from './factors.js';
import type { Member } from './member.js';

/** The server waits for a proof. Answer with one of `methods`. */
export interface ChallengeStep {
  status: 'CHALLENGE';
  challengeId: string;
  type: 'EMAIL' | 'MFA' | 'ENROLL' | 'PASSWORD';
  /** The member's default comes first. */
  methods: string[];
  /** What a screen needs to know about each of `methods`. */
  methodInfo: MethodInfo[];
  /** Seconds until the challenge lapses. */
  expiresIn: number;
  /** Seconds until another code may be asked for, where one was sent. */
  resendIn?: number;
  /** What the method that was just sent or started has for the browser. */
  options?: Record<string, unknown>;
  /** For how many days `trustBrowser` would spare this browser the second factor. */
  trustDays?: number;
  /** What a step-up is for. */
  approving?: { resource: string; action: Action; label: string | null };
}

/** The proof is being approved elsewhere. Verify again after `retryAfter` seconds. */
export interface PendingStep {
  status: 'PENDING';
  challengeId: string;
  retryAfter: number;
}

/** The flow is done. */
export interface CompletedStep {
  status: 'COMPLETED';
  accessToken?: string;
  /** Seconds for which the access token is valid. */
  expiresIn?: number;
  /** Only where the flow began with a `dpopJkt`. */
  refreshToken?: string;
  /** The nonce for the first refresh. */
  dpopNonce?: string;
  member?: Member;
  sid?: string;
  /** A factor to suggest to the member, who has not been offered one yet. */
  offer?: MethodInfo;
  /** What a browser that is now trusted keeps, to prove that at its next sign-in. */
  trust?: { token: string; nonce: string };
}

/** Every flow answers with what comes next. */
export type Step = ChallengeStep | PendingStep | CompletedStep;

export interface LoginRequest {
  email: string;
  /** Leave it out to sign in with an emailed code. */
  password?: string;
}

export interface SignupRequest {
  email: string;
  /** Required where the tenant's `loginMode` is `PASSWORD`. */
  password?: string;
  firstName: string;
  lastName: string;
}

export interface AcceptInvitationRequest extends Omit<SignupRequest, 'email'> {
  /** The secret from the fragment of the emailed link. */
  token: string;
}

export interface SetupRequest extends SignupRequest {
  /** The secret from the fragment of the set-up link. */
  token: string;
}

export interface ForgotPasswordRequest {
  email: string;
}

export interface SendChallengeRequest {
  challengeId: string;
  /** One of the challenge's `methods`. */
  method: string;
  /** Whatever else the method takes, such as `phone` to set up `sms`. */
  [name: string]: unknown;
}

export interface VerifyChallengeRequest extends SendChallengeRequest {
  code?: string;
  /** For `password` and `new-password`. */
  password?: string;
  /** Trusts this browser, where the challenge has `trustDays`. */
  trustBrowser?: boolean;
}

/** The answer of the token endpoint, in OAuth's spelling. */
export interface TokenReply {
  access_token: string;
  token_type: 'Bearer';
  expires_in: number;
  member: Member;
}
