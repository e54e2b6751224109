import { createElement, Fragment, useRef, type FocusEvent, type ReactElement, type ReactNode } from 'react';
import { useBrowserLayoutEffect } from '../../effects.js';
import { useFlow, type VerifyMfaInlineView } from './layout-context.js';
import { VerifyMfaDescription, VerifyMfaTitle, View } from './parts.js';
import { Transition, type TransitionOptions } from './transition.js';

export interface VerifyMfaInlineFlowProps extends TransitionOptions {
  /** The protected content, or a function that draws each view. `Content` is the verification, and null in the other view. */
  children?: ReactNode | ((flow: { view: VerifyMfaInlineView; Content: ReactNode | null }) => ReactNode);
}

/** Shows the verification or the content. Content that has been shown is only hidden, so it keeps its state. */
export function VerifyMfaInlineFlow({
  children,
  autoFocus = true,
  ...options
}: VerifyMfaInlineFlowProps): ReactElement | null {
  const { kind, shown, navigation, hasContent } = useFlow('<VerifyMfaInlineFlow>', 'inline');
  const isVerifying = navigation.view === 'verify';
  const lastFocused = useRef<HTMLElement>(undefined);

  useBrowserLayoutEffect(() => {
    // The form had the focus, and is gone.
    if (!isVerifying && document.activeElement === document.body) {
      lastFocused.current?.focus();
    }
  }, [isVerifying]);

  // Whether the content must wait is decided once the component around it has heard of this flow.
  if (kind !== 'inline') {
    return null;
  }

  const verification = createElement(
    Fragment,
    null,
    createElement(VerifyMfaTitle),
    createElement(VerifyMfaDescription),
    createElement(View, { kind: 'form', shown, takesFocus: autoFocus }),
  );

  const draw = (view: VerifyMfaInlineView, Content: ReactNode) =>
    typeof children === 'function' ? children({ view, Content }) : (Content ?? children);

  const onFocus = ({ target }: FocusEvent<HTMLElement>) => void (lastFocused.current = target);

  return createElement(
    Transition,
    { ...options, isAhead: isVerifying },
    isVerifying && draw('verify', verification),
    hasContent && createElement('div', { hidden: isVerifying, onFocus }, draw('content', null)),
  );
}
