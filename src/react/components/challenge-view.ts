import { createElement, forwardRef, type ReactElement, type RefAttributes } from 'react';
import type { ChallengeStep } from '../../contract/sign-in.js';
import type { ElementComponent, ElementProps } from './wrap-element.js';
import { wrapSignIn, type FlowResult } from './wrap-sign-in.js';

interface ChallengeOptions {
  /** The email address that the flow is about. */
  email?: string;
  /** Leaves out the card around the form. */
  bare?: boolean;
  /** The person wants to go back, or has to start again. */
  onCancel?: () => void;
}

interface ByStep extends ChallengeOptions {
  /** The step that `login`, `signup` or `startEmailChange` gave. */
  step: ChallengeStep;
}

interface ById extends ChallengeOptions {
  /** The `challengeId` of that step. */
  challengeId: string;
  /** Accepted and ignored: the server says what kind of challenge it is. */
  type?: ChallengeStep['type'] | (string & {});
}

type Props<Own> = ElementProps<FlowResult> & Own;

/** The signature with `step` is last, which makes it the one that `ComponentProps` reads. */
type ChallengeComponent = ((props: Props<ById> & RefAttributes<HTMLElement>) => ReactElement) &
  ElementComponent<Props<ByStep>>;

const wrapping = {
  name: 'ChallengeView',
  group: 'challenge',
  defaults: { email: '' },
  attributes: { email: 'email', bare: 'bare' },
  events: { onCancel: 'ailita-cancel' },
} as const;

const OfStep = wrapSignIn<FlowResult, ByStep>(
  { ...wrapping, tag: 'ailita-challenge', properties: ['step'] },
  (result) => result,
);

const OfId = wrapSignIn<FlowResult, ById>(
  { ...wrapping, tag: 'ailita-challenge-view', properties: ['challengeId'] },
  (result) => result,
);

/** Asks for whatever proof the server wants next, until the flow is complete. It takes a step, or a step's id. */
export const ChallengeView = forwardRef<HTMLElement, Props<ByStep & Partial<ById>>>(function ChallengeView(
  { step, challengeId, type, ...props },
  ref,
) {
  return challengeId && !step
    ? createElement(OfId, { ...props, challengeId, ref })
    : createElement(OfStep, { ...props, step, ref });
}) as ChallengeComponent;
