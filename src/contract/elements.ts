import type { RequiredAcr } from './account.js';
import type { ApiResponse } from './api-response.js';
import type { LoginView } from './browser.js';
import type { Member } from './member.js';
import type { Action } from './permissions.js';
import type { ChallengeStep, CompletedStep } from './sign-in.js';
import type { StepUpResult } from './step-up.js';

export interface ElementError {
  /** A stable code, such as `forbidden` or `network`. */
  code: string;
  message: string;
}

/** `verifying` asks the member, `waiting` asks the host, and `success` is the moment before the content returns. */
export type VerifyStatus = 'idle' | 'loading' | 'verifying' | 'waiting' | 'success' | 'verified' | 'error';

export interface VerifyState {
  status: VerifyStatus;
  isVerified: boolean;
  /** The step-up id of the last verification, until this element's `fetch` has used it. */
  sid: string | undefined;
  error: string | undefined;
}

/** What the elements fire. Each event bubbles, out of shadow roots too. */
export interface AilitaElementEventMap {
  /** The element did what it is for. What `detail` holds depends on the element. */
  'ailita-success': CustomEvent<unknown>;
  'ailita-error': CustomEvent<ElementError>;
  /** From `<ailita-challenge>`: the person wants to go back, or has to start again. From `<ailita-install>`: they dismissed it. */
  'ailita-cancel': CustomEvent<null>;
  /** From `<ailita-verify>`, with the step-up id. */
  'ailita-verified': CustomEvent<{ sid: string }>;
  /** From `<ailita-verify>`: the member went back. */
  'ailita-cancelled': CustomEvent<null>;
  /** From `<ailita-verify>`: its `state` has changed. */
  'ailita-state': CustomEvent<VerifyState>;
  /** From `<ailita-verify external>`: verify the member your own way. */
  'request-privileged-access': CustomEvent<{ resource?: string; action?: Action; sessionId?: string }>;
}

/** An element whose `ailita-success` has this `detail`. */
export interface AilitaElement<Success = unknown> extends HTMLElement {
  addEventListener: SuccessListening<this, Success, AddEventListenerOptions> & HTMLElement['addEventListener'];
  removeEventListener: SuccessListening<this, Success, EventListenerOptions> & HTMLElement['removeEventListener'];
}

type SuccessListening<Target, Success, Options> = (
  type: 'ailita-success',
  listener: (this: Target, event: CustomEvent<Success>) => unknown,
  options?: boolean | Options,
) => void;

export interface AilitaLoginElement extends AilitaElement<{ member: Member }> {
  /** The screen to show. */
  view: LoginView;
  /** The email address to fill in. */
  email: string;
}

export interface AilitaLinkElement extends AilitaLoginElement {
  /** The secret from the set-up link or the invitation. */
  token: string;
}

export interface AilitaEmailRestoreElement extends AilitaElement<{ member: Member }> {
  /** The secret from the link that undoes a change of email address. */
  token: string;
}

export interface AilitaChallengeElement extends AilitaElement<Pick<CompletedStep, 'member' | 'offer' | 'sid'>> {
  /** The step that a call of `ailita.auth` gave. */
  step?: ChallengeStep;
  /** The email address that the flow is about. */
  email: string;
}

export interface AilitaWorkspaceElement extends AilitaElement {
  /** The id of the tab to show. */
  tab?: string;
}

export interface AilitaOneMemberElement extends AilitaElement {
  memberId: string;
}

export interface AilitaAuditLogElement extends AilitaElement {
  /** Shows only what is about this member. */
  memberId: string;
  /** Leaves out the filters and the export. */
  compact: boolean;
}

export interface AilitaGuardElement extends AilitaElement<{ member: Member }> {
  /** The names of the roles that the member must all have: a list, or separated by commas or spaces. */
  requiredRoles: string | string[];
}

export interface AilitaUserButtonElement extends AilitaElement<{ member: Member | null }> {
  /** A member with any of these roles is offered administration. Separated by commas. */
  adminRoles: string;
}

export interface AilitaInstallElement extends AilitaElement<null> {
  /** Floats in a corner of the window, with a button that dismisses it. */
  floating: boolean;
}

export interface AilitaVerifyElement extends AilitaElement<{ sid: string }> {
  resource: string;
  action: Action;
  acr?: RequiredAcr;
  /** For how many seconds at most an earlier verification may spare the prompt. */
  maxAge?: number;
  /** Prompts even at level 1, and however recent the last verification is. */
  forceStepUp: boolean;
  /** Shows the content first, and verifies when `fetch` or `verify` needs it. */
  onDemand: boolean;
  /** The host verifies the member its own way. */
  external: boolean;
  transition?: 'slide' | 'fade';
  /** Milliseconds for which the success shows. */
  successDelay: number;
  readonly state: VerifyState;
  /** Verifies now. It resolves as `openStepUpModal` does. */
  verify(): Promise<ApiResponse<StepUpResult[]>>;
  /** `ailita.fetch`, but a step-up that the back end asks for happens here. */
  fetch(input: RequestInfo | URL, init?: RequestInit): Promise<Response>;
  /** Goes on with the token that the host's back end got from elevating the session. */
  replaceUserToken(token: string): Promise<void>;
  cancelRequestForPrivilegedAccess(): void;
}
