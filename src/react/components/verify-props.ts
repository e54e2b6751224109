import type { ReactNode } from 'react';
import type { Action } from '../../contract/permissions.js';
import type { Tightening } from '../../contract/step-up.js';
import type { VerifyMfaLayoutState, VerifyMfaState } from './verify-context.js';
import type { ElementFailure, ElementProps } from './wrap-element.js';

export interface VerifyOptions extends Tightening {
  /** Without a resource, the member is only verified again. */
  resource?: string;
  /** Default: `read`. */
  action?: Action;
  /** Prompts even at level 1, and however recent the last verification is. */
  forceStepUp?: boolean;
  /** You verify the member your own way, in `onRequestPrivilegedAccess`. */
  external?: boolean;
  transition?: 'slide' | 'fade';
  /** Milliseconds for which the success shows. Default: 600, and 500 with a `VerifyMfaInlineFlow`. */
  successDelay?: number;
  /** The member went back. */
  onCancel?: () => void;
  /** With `external`: answer with `replaceUserToken` or `cancelRequestForPrivilegedAccess`. */
  onRequestPrivilegedAccess?: (request: { resource: string; action: Action; sessionId: string }) => void;
}

export interface VerifyMfaProps extends Omit<ElementProps<{ sid: string }>, 'title'>, VerifyOptions {
  /** Mounts the children only after a verification. Otherwise they show at once, and `verify` or `fetch` asks for one. */
  verifyFirst?: boolean;
  /** The member is verified. `onSuccess` is called with it. */
  onVerified?: (result: { sid: string }) => void;
  children?: ReactNode | ((state: VerifyMfaState) => ReactNode);
  /** Above the title of the verification. */
  image?: ReactNode;
  title?: ReactNode;
  description?: ReactNode;
  footer?: ReactNode;
}

/** With any of these, the member is verified whether or not they have a second factor. */
export const DEMANDS = ['resource', 'action', 'acr', 'maxAge', 'forceStepUp', 'external'] as const;

/** These fill ailita's own layout. */
export const SLOTS = ['image', 'title', 'description', 'footer'] as const;

/** These treat the children as content. */
export const GATING = ['verifyFirst', 'onVerified', 'onCancel', 'transition', 'successDelay'] as const;

type OwnProp = (typeof DEMANDS | typeof SLOTS | typeof GATING)[number];

/** `<VerifyMfa>` with none of those, which only asks for a code. */
export interface CodePromptProps
  extends Omit<ElementProps<string & { sid: string }>, OwnProp | 'onError'>, Partial<Record<OwnProp, never>> {
  onError?: (error: Error & ElementFailure) => void;
  children?: ReactNode | ((state: VerifyMfaLayoutState) => ReactNode);
}
