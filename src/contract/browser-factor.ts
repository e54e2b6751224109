import type { ApiResponse } from './api-response.js';
import type { Enrolment, MethodInfo } from './factors.js';
import type { Member } from './member.js';

/** What a factor's server part gave when it was started or prepared. */
export type FactorOptions = Record<string, unknown>;

/** The place where a factor draws, and its line to the server. */
export interface FactorView {
  /** An empty element inside the card. Plain inputs and buttons in it get the card's look. */
  container: HTMLElement;
  method: MethodInfo;
  /** Aborts when the view is taken away. */
  signal: AbortSignal;
  /** False if it appeared as the page loaded. It should then neither take the focus nor open a prompt by itself. */
  isAttended: boolean;
  /** Calls the server part's `startEnrolment` or `prepare`, and gives its options. */
  start(input?: object): Promise<ApiResponse<FactorOptions>>;
  /** Calls its `finishEnrolment` or `verify`, again and again while that is pending. After a success the card moves on. */
  submit(answer?: object): Promise<ApiResponse<unknown>>;
}

/** Shows what a finished set-up has to hand over, such as backup codes. */
export interface FactorResultView {
  container: HTMLElement;
  options: FactorOptions;
  done(): void;
}

/** A factor's browser part. A factor that only takes a code or an approval needs none. */
export interface BrowserFactor {
  /** The id of its server part. */
  id: string;
  /** True if this browser can use it. Otherwise the reason, for the member to read. */
  support?(method: MethodInfo): true | string | Promise<true | string>;
  setup?(view: FactorView): void;
  verify?(view: FactorView): void;
  showResult?(view: FactorResultView): void;
  /** A few words on one enrolment, for the member's list. */
  describe?(enrolment: Enrolment): string;
  /** Whether this device is a good one to be offered the factor on. Default: wherever it is supported. */
  isWorthOffering?(): Promise<boolean>;
  /** The label of the button that accepts that offer. */
  describeOffer?(): string;

  /** For a factor that signs someone in by itself. */
  signIn?: {
    /** Whether it can wait in the email field's autofill. */
    canAutofill?(): Promise<boolean>;
    /** Gives the answer, or nothing if the person backed out. It may throw an error with a message for them. */
    answer(options: FactorOptions, how: { autofill: boolean; signal: AbortSignal }): Promise<object | undefined>;
    /** Hears what the server said to that answer. */
    onReply?(reply: ApiResponse<unknown>, asked: { options: FactorOptions; answer: object }): unknown;
    /** Hears that the member's name or email has changed in the console, so that what the device keeps can follow. */
    onRenamed?(member: Member, method: MethodInfo): unknown;
    /** Hears that the member has removed an enrolment, or their account with it. */
    onRemoved?(enrolment: Enrolment): unknown;
  };
}
