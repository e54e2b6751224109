import { createContext, useContext } from 'react';
import type { ApiResponse } from '../../contract/api-response.js';
import type { StepUpResult } from '../../contract/step-up.js';

export interface VerifyProgress {
  /** `verifying` asks the member, `waiting` asks the host, and `success` is the moment before the content returns. */
  status: 'idle' | 'loading' | 'verifying' | 'waiting' | 'success' | 'verified' | 'error';
  isVerified: boolean;
  /** The step-up id of the last verification, until `fetch` has used it. */
  sid: string | undefined;
  /** The code of the last failure. */
  error: string | undefined;
}

export interface VerifyMethods {
  /** Verifies now. It resolves as `openStepUpModal` does. */
  verify(): Promise<ApiResponse<StepUpResult[]>>;
  /** `ailita.fetch`, but a step-up that the back end asks for happens in place. */
  fetch(input: RequestInfo | URL, init?: RequestInit): Promise<Response>;
  /** With `external`: goes on with the token that your back end got from elevating the session. */
  replaceUserToken(token: string): Promise<void>;
  /** Turns back from the verification. */
  cancelRequestForPrivilegedAccess(): Promise<void>;
}

export type VerifyMfaState = VerifyProgress & VerifyMethods;

export const VerifyContext = createContext<VerifyMfaState | undefined>(undefined);

/** The state of the nearest `<VerifyMfa>` or `<VerifyMfaInline>`. */
export function useVerifyMfaContext(): VerifyMfaState {
  const state = useContext(VerifyContext);

  if (!state) {
    throw new Error('ailita: useVerifyMfaContext() must be inside <VerifyMfa> or <VerifyMfaInline>.');
  }

  return state;
}
