import { createContext, useContext, type ReactElement } from 'react';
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

/** A factor's id, such as `totp`, or `password` or `email` for a member who has none. Empty until the server has said. */
export type MfaMethod = string;

export type VerifyMfaStep = 'verification' | 'list';

/** How far the person is in a `<VerifyMfaFlow>` or a `<VerifyMfaInlineFlow>`. */
export interface FlowProgress {
  method: MfaMethod;
  /** All that would do for this verification. */
  methods: MfaMethod[];
  step: VerifyMfaStep;
  /** `left` on the way to the list, and `right` on the way back. */
  flowDirection: 'left' | 'right';
  /** The code as far as it has been typed. Never a password. */
  mfaCode: string;
  /** An answer is on its way to the server. */
  isPending: boolean;
  isSuccess: boolean;
}

export type VerifyMfaState = VerifyProgress & VerifyMethods & FlowProgress;

/** The state for a layout of your own. */
export interface VerifyMfaLayoutState extends Omit<VerifyMfaState, 'error'> {
  /** The last failure, in words for the person. It is always a string. The type also lets code that expects an `Error` compile. */
  error: string | (Error & ReactElement) | undefined;
}

export type VerifyMfaContextValue = VerifyMfaState & { state: VerifyMfaLayoutState };

export const VerifyMfaContext = createContext<VerifyMfaContextValue | undefined>(undefined);

/** The state of the nearest `<VerifyMfa>` or `<VerifyMfaInline>`. */
export function useVerifyMfaContext(): VerifyMfaContextValue {
  const state = useContext(VerifyMfaContext);

  if (!state) {
    throw new Error('ailita: useVerifyMfaContext() must be inside <VerifyMfa> or <VerifyMfaInline>.');
  }

  return state;
}
