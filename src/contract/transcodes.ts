import type { LoginResult, MemberApi, StepUpModalOptions, TokenApi } from './browser.js';
import type { AilitaEvents, AuthState } from './events.js';
import type { Action } from './permissions.js';
import type { StepUpResult } from './step-up.js';

// The names by which code that was written for Transcodes knows these types.

export type AuthResult = LoginResult;
export type IdpAuthResponse = StepUpResult;
export type TokenAPI = TokenApi;
export type PublicMemberAPI = Pick<MemberApi, 'get'>;

export interface IdpOpenParams extends StepUpModalOptions {
  resource: string;
  action: Action;
}

/** Such code may write a first state of its own, which has no `status`. */
export type AuthStateChangedPayload = Omit<AuthState, 'status'> & Partial<Pick<AuthState, 'status'>>;
export type TokenRefreshedPayload = AilitaEvents['TOKEN_REFRESHED'];
export type TokenExpiredPayload = AilitaEvents['TOKEN_EXPIRED'];
export type ErrorPayload = AilitaEvents['ERROR'];
