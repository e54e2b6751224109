import { createElement, Fragment, type ReactElement, type ReactNode } from 'react';
import { useVerifyMfaContext, type MfaMethod, type VerifyMfaStep } from '../verify-context.js';
import { useFlow } from './layout-context.js';
import { View } from './parts.js';
import { Transition, type TransitionOptions } from './transition.js';

export interface VerifyMfaFlowProps extends TransitionOptions {
  /** A function places `Content`, which is the form or the list. Other children come after it. */
  children?: ReactNode | ((flow: { step: VerifyMfaStep; method: MfaMethod; Content: ReactNode }) => ReactNode);
}

/** The form of a verification, and the list of the member's methods. It makes the children of `<VerifyMfa>` a layout. */
export function VerifyMfaFlow({ children, autoFocus = true, ...options }: VerifyMfaFlowProps): ReactElement {
  const { shown, kind } = useFlow('<VerifyMfaFlow>', 'form');
  const { step, method } = useVerifyMfaContext();

  // Until the component around it has heard of this flow, it draws a form of its own.
  const Content = kind && createElement(View, { kind: 'form', shown, takesFocus: autoFocus });

  return createElement(
    Transition,
    { ...options, isAhead: step === 'list' },
    typeof children === 'function'
      ? children({ step, method, Content })
      : createElement(Fragment, null, Content, children),
  );
}
