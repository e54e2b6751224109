import { createElement, forwardRef, useImperativeHandle, type ReactNode } from 'react';
import type { Action } from '../../contract/permissions.js';
import type { Tightening } from '../../contract/step-up.js';
import { inSlot } from './slot.js';
import { useVerifyElement } from './use-verify-element.js';
import { VerifyContext, type VerifyMfaState, type VerifyProgress } from './verify-context.js';
import { wrapElement, type ElementComponent, type ElementProps } from './wrap-element.js';

interface VerifyOptions extends Tightening {
  /** Without a resource, the member is only verified again. */
  resource?: string;
  /** Default: `read`. */
  action?: Action;
  /** Prompts even at level 1, and however recent the last verification is. */
  forceStepUp?: boolean;
  /** You verify the member your own way, in `onRequestPrivilegedAccess`. */
  external?: boolean;
  transition?: 'slide' | 'fade';
  /** Milliseconds for which the success shows. Default: 600. */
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

/** Verifies the member for one action, in place, and then shows its children. The back end must still check the id. */
export const VerifyMfa = createVerifier('VerifyMfa', true);

/** Shows its children, and turns into the verification when their `verify` or `fetch` needs one. */
export const VerifyMfaInline = createVerifier('VerifyMfaInline', false);

function createVerifier(name: string, verifiesFirst: boolean): ElementComponent<VerifyMfaProps> {
  const Element = wrapElement<
    { sid: string },
    VerifyOptions & { onDemand: boolean; onState(progress: VerifyProgress): void }
  >({
    name,
    tag: 'ailita-verify',
    group: 'step-up',
    attributes: {
      resource: 'resource',
      action: 'action',
      acr: 'acr',
      maxAge: 'max-age',
      forceStepUp: 'force-step-up',
      onDemand: 'on-demand',
      external: 'external',
      transition: 'transition',
      successDelay: 'success-delay',
    },
    defaults: { resource: '', action: 'read', successDelay: 600 },
    events: {
      onCancel: 'ailita-cancelled',
      onState: 'ailita-state',
      onRequestPrivilegedAccess: 'request-privileged-access',
    },
  });

  const Component = forwardRef<HTMLElement, VerifyMfaProps>((props, ref) => {
    const { children, image, title, description, footer, onVerified, ...others } = props;
    const { verifyFirst = verifiesFirst, ...options } = others;

    const onSuccess = (result: { sid: string }) => {
      onVerified?.(result);
      props.onSuccess?.(result);
    };

    const { element, state, onState } = useVerifyElement(onSuccess);
    const renderChildren = () => (typeof children === 'function' ? children(state) : children);

    useImperativeHandle<HTMLElement | null, HTMLElement | null>(ref, () => element.current, [element]);

    const verifier = createElement(
      Element,
      { ...options, onDemand: !verifyFirst, onSuccess, onState, ref: element },
      Object.entries({ image, title, description, footer }).map(([slot, content]) => inSlot(slot, content)),
      !verifyFirst || state.isVerified ? renderChildren() : null,
    );

    return createElement(VerifyContext.Provider, { value: state }, verifier);
  });

  return Object.assign(Component, { displayName: name });
}
