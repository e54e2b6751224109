import type { SettingField } from '../../../contract/administration.js';
import type { MethodInfo, Translatable } from '../../../contract/factors.js';
import type { Member } from '../../../contract/member.js';
import type { TenantSettings } from '../../../contract/tenant.js';

// The public interface of a factor's server part. A factor only judges. The engine stores and encrypts what it returns,
// counts the tries, limits what it sends and makes each answer single use.

type Awaitable<Value> = Value | Promise<Value>;

/** The body of a request, as the browser sent it. Only these fields have been checked. */
export interface FactorInput {
  /** Without spaces and dashes, and with plain digits. */
  code?: string;
  [name: string]: unknown;
}

export interface TenantContext<Settings> {
  tenant: { id: string; slug: string; name: string; settings: TenantSettings };
  /** The factor's own settings for this tenant. */
  settings: Settings;
}

/** One of the member's enrolments in this factor. */
export interface StoredEnrolment<Data> {
  id: string;
  data: Data;
  /** The highest `counter` that was accepted, or 0. */
  counter: number;
  /** What has been `spent`. */
  spent: string[];
}

export interface MemberContext<Settings, Data> extends TenantContext<Settings> {
  member: Member;
  enrolments: StoredEnrolment<Data>[];
}

export interface RequestContext {
  input: FactorInput;
  /** The origin of the page that asks. The tenant has listed it. */
  origin: string | undefined;
  /** The server's time, in milliseconds since the epoch. */
  now: number;
}

export interface AnswerContext<State> extends RequestContext {
  /** What starting or preparing returned. Undefined if that has not been called. */
  state: State | undefined;
  /** Whether `input.code` is one that was sent for this challenge, and is still good. */
  isSentCode: boolean;
}

/** Has the engine make a six-digit code and send it: through its own queues, or through a function. */
export interface CodeDelivery {
  to: string;
  channel: 'mail' | 'sms' | ((code: string) => Awaitable<void>);
}

export interface Preparation<State> {
  /** Kept on the server, encrypted, until the answer comes. It must survive JSON. */
  state?: State;
  /** Given to the browser. */
  options?: object;
  sendCode?: CodeDelivery;
}

export interface Wrong {
  status: 'wrong';
}

/** The member has yet to approve elsewhere. The browser asks again, and that costs no try. */
export interface Pending {
  status: 'pending';
  /** Seconds. Default: 2. */
  retryAfter?: number;
}

export interface Enrolled<Data> {
  status: 'enrolled';
  /** Stored encrypted. It must survive JSON. */
  data: Data;
  name?: string;
  /** What `signIn.identify` finds it by. Unique in the tenant. */
  externalId?: string;
  counter?: number;
}

/** A typed code is refused for the next hour in any case. `counter` and `spent` rule an answer out for good. */
export interface Verified {
  status: 'verified';
  enrolmentId: string;
  /** Accepted only if it is higher than every one before, such as a time step. */
  counter?: number;
  /** Accepted only once, such as the number of a backup code. */
  spent?: string;
  /** The device checked a PIN or a fingerprint, so this answer is two factors by itself. */
  userVerified?: boolean;
}

/** For a factor that can sign someone in with no email address and no password. Its answer must be `userVerified`. */
export interface SignInAlone<Settings, State> {
  /** The text of its button on the first screen. */
  label: Translatable;
  prepare(context: TenantContext<Settings> & RequestContext): Awaitable<Preparation<State>>;
  /** The `externalId` of the enrolment that an answer claims to be from. */
  identify(input: FactorInput): string | undefined;
  /** The id of the member that an answer says it is from. It is used only to tell a removed credential from a foreign one. */
  claimedMember?(input: FactorInput): string | undefined;
}

/** A way to prove identity. */
export interface Factor<Settings = unknown, Data = unknown, State = unknown> {
  /** Lower-case letters, digits and hyphens. It names the method in routes and in a token's `amr`. */
  id: string;
  label: Translatable;
  /** One line on what it is. */
  description?: Translatable;
  /** One line on what to do when asked for it. */
  instruction?: Translatable;
  /** One line on what to do to set it up. */
  setupInstruction?: Translatable;
  /** A backup comes with a member's first primary factor and goes with their last. It never stands alone. */
  kind: 'primary' | 'backup';
  /** `code` and `approval` need no browser part. */
  prompt: 'code' | 'approval' | 'browser';
  /** It reaches the member when it is started or prepared, so how often is limited. */
  sends?: boolean;
  /** A member can have several. Otherwise a new enrolment replaces the last. */
  multiple?: boolean;
  /** It is bound to the site and cannot be guessed. It gives `acr: phr`, and meets `PASSKEY_ONLY`. */
  phishingResistant?: boolean;
  /** It proves no more than the inbox, so it cannot follow an emailed code and never gives `acr: 2fa`. */
  usesMailbox?: boolean;
  /** It is offered once, after a sign-in, to members who lack it. */
  offerAfterSignIn?: boolean;
  /** Default: true. A tenant switches it with `factors.<id>.enabled`. */
  enabledByDefault?: boolean;

  settings?: {
    defaults: Settings;
    /** Checks a tenant's changes, merged over the defaults, and throws if they are wrong. */
    parse?(settings: unknown): Settings;
    /** The part that browsers may see. */
    publish?(settings: Settings): Record<string, unknown>;
    /** How the admin modal draws each setting. Default: under its name, by the type of its default. */
    fields?: Record<string, Partial<Omit<SettingField, 'name'>>>;
  };

  signIn?: SignInAlone<Settings, State>;

  /** A further condition on the tenant, besides its switch. */
  isEnabled?(context: TenantContext<Settings>): boolean;
  /** Whether this member may use it. */
  isAvailable?(context: MemberContext<Settings, Data>): boolean;
  /** Whether a member may remove it themselves. */
  canRemove?(context: MemberContext<Settings, Data>): boolean;
  /** Whether an enrolment has nothing left to answer with. */
  isUsedUp?(enrolment: StoredEnrolment<Data>): boolean;
  /** For the screen that asks for it, or that confirms a new enrolment if `enrolments` is empty. */
  describePrompt?(context: MemberContext<Settings, Data>): Pick<MethodInfo, 'codeLength' | 'recipient'>;
  /** For the member's list of factors. Never a secret. */
  describeEnrolment?(enrolment: StoredEnrolment<Data>): Record<string, unknown>;

  /** `previous` is the state of an earlier start in the same flow, as before a reload. */
  startEnrolment(
    context: MemberContext<Settings, Data> & RequestContext & { previous?: State },
  ): Awaitable<Preparation<State>>;
  finishEnrolment(
    context: MemberContext<Settings, Data> & AnswerContext<State> & { state: State },
  ): Awaitable<Enrolled<Data> | Wrong | Pending>;

  /** Sends a code or a push, or makes the options for the browser. */
  prepare?(context: MemberContext<Settings, Data> & RequestContext): Awaitable<Preparation<State>>;
  verify(context: MemberContext<Settings, Data> & AnswerContext<State>): Awaitable<Verified | Wrong | Pending>;

  /** Called after an enrolment is removed or replaced, or its member deleted. If it throws, it is called again later. */
  cleanUp?(context: TenantContext<Settings> & { memberId: string; data: Data }): Awaitable<void>;
}
