import {
  createElement,
  forwardRef,
  useCallback,
  useImperativeHandle,
  useMemo,
  useState,
  type ReactElement,
  type RefAttributes,
} from 'react';
import { AilitaError } from '../ailita-error.js';
import { useMemberState } from '../member-store.js';
import { inSlot } from './slot.js';
import { useVerifyElement } from './use-verify-element.js';
import { VerifyMfaContext, type VerifyMfaState } from './verify-context.js';
import { findFlow, FlowProbe } from './verify-layout/find-flow.js';
import { LayoutContext, ProbeContext, type FlowKind } from './verify-layout/layout-context.js';
import { useNavigation } from './verify-layout/use-navigation.js';
import { DEMANDS, GATING, SLOTS, type CodePromptProps, type VerifyMfaProps } from './verify-props.js';
import type { ElementComponent, ElementFailure } from './wrap-element.js';
import { wrapVerify } from './wrap-verify.js';

/** The last signature is the one that `ComponentProps` reads. */
type Verifier = ((props: CodePromptProps & RefAttributes<HTMLElement>) => ReactElement) &
  ElementComponent<VerifyMfaProps>;

/**
 * Verifies the member for one action, in place, and then shows its children. The back end must still check the id.
 * Children with a `<VerifyMfaFlow>` among them are the verification's layout instead.
 */
export const VerifyMfa = createVerifier('VerifyMfa', true) as Verifier;

/** `<VerifyMfa>` whose children are always its layout. */
export const VerifyMfaProvider = createVerifier('VerifyMfaProvider', true, 'form') as Verifier;

/**
 * Shows its children, and turns into the verification when their `verify` or `fetch` needs one. With a
 * `<VerifyMfaInlineFlow>` among them, only that part turns, and it verifies first unless told not to.
 */
export const VerifyMfaInline = createVerifier('VerifyMfaInline', false);

function createVerifier(name: string, verifiesFirst: boolean, knownKind?: FlowKind): ElementComponent<VerifyMfaProps> {
  const Element = wrapVerify(name);

  const Component = forwardRef<HTMLElement, VerifyMfaProps>((props, ref) => {
    const { children, image, title, description, footer, onVerified, verifyFirst, ...options } = props;
    const lacks = (names: readonly (keyof typeof props)[]) => names.every((prop) => props[prop] === undefined);
    const { user } = useMemberState(`<${name}>`);

    const [announced, setAnnounced] = useState(knownKind);
    const announce = useCallback((found: FlowKind) => setAnnounced((last) => (last === 'inline' ? last : found)), []);
    const kind = findFlow(children) === 'inline' ? 'inline' : (announced ?? findFlow(children));
    const isInline = kind === 'inline';
    const isPlain = lacks(DEMANDS) && lacks(SLOTS) && (!verifiesFirst || lacks(GATING));
    const isCodePrompt = verifiesFirst && isPlain;

    // Judged once for each member, so that adding a first factor does not take the content away.
    const hasNoFactor = useMemo(() => user?.factors.length === 0, [user?.id]);
    const isGated = (verifyFirst ?? (verifiesFirst || isInline)) && !(isInline && hasNoFactor && lacks(DEMANDS));

    function onSuccess(result: { sid: string }): void {
      onVerified?.(result);
      props.onSuccess?.(isCodePrompt ? withCode(result, state.mfaCode, kind !== undefined) : result);
    }

    const onError = (failure: ElementFailure) =>
      props.onError?.(
        kind ? new AilitaError({ success: false, error: failure.code, message: failure.message }) : failure,
      );

    const { element, state, shown, onState, reportLayout } = useVerifyElement(onSuccess);
    const { onCancel, ...views } = useNavigation(state, isGated, user?.id, props.onCancel);
    const render = () =>
      typeof children === 'function' ? children(kind ? (state.state as VerifyMfaState) : state) : children;
    const mountsChildren = kind !== undefined || !isGated || state.isVerified;

    useImperativeHandle<HTMLElement | null, HTMLElement | null>(ref, () => element.current, [element]);

    const verifier = createElement(
      Element,
      {
        ...options,
        ...{ onSuccess, onError, onCancel, onState, reportLayout, ref: element },
        successDelay: options.successDelay ?? (isInline ? 500 : undefined),
        onDemand: !isGated || (isInline && !user),
        isComposed: kind !== undefined,
        followsFocus: isInline,
      },
      kind
        ? null
        : Object.entries({ image, title, description, footer }).map(([slot, content]) => inSlot(slot, content)),
      mountsChildren ? render() : null,
      !mountsChildren && user && children
        ? createElement(FlowProbe, { render, isDeep: isPlain, onFound: announce })
        : null,
    );

    return createElement(
      VerifyMfaContext.Provider,
      { value: state },
      createElement(
        LayoutContext.Provider,
        { value: { kind, announce, shown, ...views } },
        createElement(ProbeContext.Provider, { value: undefined }, verifier),
      ),
    );
  });

  return Object.assign(Component, { displayName: name });
}

/** A layout is given the code itself. Without one, `{ sid }` stays as it was released, and reads as the code in a text. */
function withCode(result: { sid: string }, code: string, isLayout: boolean): { sid: string } {
  return isLayout
    ? (code as string & { sid: string })
    : Object.defineProperty({ ...result }, 'toString', { value: () => code });
}
