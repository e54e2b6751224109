import type { AuditEntry, UserAction } from './audit.js';
import type { StepUpRequest, StepUpResult } from './step-up.js';
import type { ChangePasswordRequest, EmailChangeRequest } from './account.js';
import type { BrowserFactor } from './browser-factor.js';
import type { TotpOptions } from './factors.js';
import type { ApiResponse } from './api-response.js';
import type { AilitaEvents } from './events.js';
import type { Member, ProfileChanges, Session } from './member.js';
import type {
  AcceptInvitationRequest,
  ChallengeStep,
  ForgotPasswordRequest,
  LoginRequest,
  SendChallengeRequest,
  SetupRequest,
  SignupRequest,
  Step,
  VerifyChallengeRequest,
} from './sign-in.js';

export type LoginView = 'login' | 'signup' | 'forgot-password';

export interface LoginModalOptions {
  /** The first screen. Default: `login`. */
  view?: LoginView;
  /** Fills in the email address. */
  email?: string;
  /** Asks even if someone is signed in. */
  prompt?: 'login';
  /** Asks that the tenant's webhooks hear of this sign-in. */
  webhookNotification?: boolean;
  /** Accepted for compatibility. The script tag names the tenant. */
  projectId?: string;
}

export interface AdminModalOptions {
  /** It opens for a member who has any of these roles. Default: `['ADMIN']`. The server decides what they may do in it. */
  allowedRoles?: string[];
  /** The first tab. Default: the first that the member may see. */
  tab?: 'overview' | 'members' | 'roles' | 'settings' | 'pwa' | 'keys' | 'webhooks' | 'audit';
  /** Accepted for compatibility. The script tag names the tenant. */
  projectId?: string;
}

export interface ConsoleModalOptions {
  /** The first tab. Default: `profile`. */
  tab?: 'profile' | 'security' | 'devices' | 'tokens' | 'account';
  /** Accepted for compatibility. The script tag names the tenant. */
  projectId?: string;
}

export interface StepUpModalOptions extends StepUpRequest {
  /** Accepted for compatibility. The script tag names the tenant. */
  projectId?: string;
}

export interface TrackOptions {
  /** Opens the login modal first if nobody is signed in. */
  requireAuth?: boolean;
  /** Sends the entry to all of the tenant's webhooks. */
  webhookNotification?: boolean;
}

export interface LoginResult {
  /** The access token. */
  token: string;
  member: Member;
}

/** `transient` means that there is a session, but the server could not be reached to restore it. */
export type GetCurrentMemberFailureReason = 'unauthenticated' | 'not_found' | 'revoked' | 'transient' | 'error';

export interface GetCurrentMemberResult {
  success: boolean;
  member: Member | null;
  error?: GetCurrentMemberFailureReason;
}

export interface TokenApi {
  /** A valid access token, refreshed if need be. Null if signed out, or if it expired and the server is out of reach. */
  getAccessToken(): Promise<string | null>;
  /** Whether this page holds an access token at this moment. It does not wait for start-up. */
  hasToken(): boolean;
  isAuthenticated(): Promise<boolean>;
  /** The member that this page already knows. `member.get()` asks the server. */
  getCurrentMember(): Promise<GetCurrentMemberResult>;
  /** Signs this browser out in every tab, offline too. */
  signOut(options?: { webhookNotification?: boolean }): Promise<void>;
}

export interface SessionApi {
  /** The devices on which the member is signed in. */
  list(): Promise<ApiResponse<Session[]>>;
  /** Signs one device out. */
  revoke(id: string): Promise<ApiResponse<null>>;
  /** Signs out every device but this one. */
  revokeAll(): Promise<ApiResponse<null>>;
}

export interface GetMemberOptions {
  /** Another member, by id. Needs permission to read members. */
  memberId?: string;
  /** Another member, by email address. Needs permission to read members. */
  email?: string;
  /** The only fields to give, separated by commas. */
  fields?: string;
  /** Accepted for compatibility. The script tag names the tenant. */
  projectId?: string;
}

export interface MemberApi {
  /** The signed-in member, or another, fresh from the server. */
  get(options?: GetMemberOptions): Promise<ApiResponse<Member[]>>;
  /** Changes the member's name or phone. */
  update(changes: ProfileChanges): Promise<ApiResponse<Member>>;
  /** Sets or changes the password, and signs out the member's other devices. */
  changePassword(request: ChangePasswordRequest): Promise<ApiResponse<Member>>;
  /** Emails a code to the new email address. Answer it with `auth.verifyChallenge`. */
  startEmailChange(request: EmailChangeRequest): Promise<ApiResponse<ChallengeStep>>;
  /** Starts adding an authenticator app. Nothing counts before `verifyTotp`. */
  initTotp(): Promise<ApiResponse<TotpOptions>>;
  verifyTotp(request: { code: string }): Promise<ApiResponse<Step>>;
  /** Takes a code from the app, or a backup code. */
  removeTotp(request: { code: string }): Promise<ApiResponse<{ success: true }>>;
}

/** The login modal without its screens. A `COMPLETED` step signs this browser in. */
export interface AuthApi {
  login(request: LoginRequest): Promise<ApiResponse<Step>>;
  /** Begins signing in with a factor alone, such as `passkey`. The step's `options` are for the browser's prompt. */
  loginWith(method: string): Promise<ApiResponse<Step>>;
  /** Verifies the signed-in member again, for a call that failed with `insufficient_user_authentication`. */
  reverify(request?: { mailbox?: boolean }): Promise<ApiResponse<Step>>;
  signup(request: SignupRequest): Promise<ApiResponse<Step>>;
  forgotPassword(request: ForgotPasswordRequest): Promise<ApiResponse<Step>>;
  /** Begins creating the tenant's first admin. */
  setup(request: SetupRequest): Promise<ApiResponse<Step>>;
  /** Creates the account that an invitation is for. */
  acceptInvitation(request: AcceptInvitationRequest): Promise<ApiResponse<Step>>;
  /** Sends another code. */
  sendChallenge(request: SendChallengeRequest): Promise<ApiResponse<Step>>;
  verifyChallenge(request: VerifyChallengeRequest): Promise<ApiResponse<Step>>;
}

export interface AilitaConfig {
  /** A language tag, such as `de` or `pt-BR`. Default: the page's `lang`, then the browser's languages. */
  locale?: string;
  /** Your own wording for any text, by its English wording. `{0}` and `{1}` stand for the values in it. */
  texts?: Record<string, string>;
  /** Default: `auto`, which follows the device. */
  theme?: 'auto' | 'light' | 'dark';
  /** The origins besides the page's own to which `ailita.fetch` sends the token. */
  apiOrigins?: string[];
  /** The host's own id for the member. It is a label, and never trusted. */
  memberId?: string;
  /** Writes the name of every event to the console. */
  debug?: boolean;
}

export interface BuildInfo {
  version: string;
  /** ISO 8601. */
  buildTimestamp: string;
}

/** `window.ailita`. Every call waits for start-up by itself. */
export interface Ailita {
  /**
   * Opens the login modal, and resolves when it closes. If someone is signed in, it resolves at once.
   *
   * @example
   * const { success, payload } = await ailita.openLoginModal({ view: 'signup' });
   */
  openLoginModal(options?: LoginModalOptions): Promise<ApiResponse<LoginResult[]>>;
  /** The same as `openLoginModal`. */
  openAuthLoginModal(options?: LoginModalOptions): Promise<ApiResponse<LoginResult[]>>;

  /** Opens the member's account console, signing them in first if need be, and resolves when it closes. */
  openConsoleModal(options?: ConsoleModalOptions): Promise<ApiResponse<null>>;
  /** The same as `openConsoleModal`. */
  openAuthConsoleModal(options?: ConsoleModalOptions): Promise<ApiResponse<null>>;

  /** Opens the tenant's administration, signing the member in first if need be, and resolves when it closes. */
  openAdminModal(options?: AdminModalOptions): Promise<ApiResponse<null>>;
  /** The same as `openAdminModal`. */
  openAuthAdminModal(options?: AdminModalOptions): Promise<ApiResponse<null>>;

  /**
   * Gets a step-up id for one action, which a back end can spend once. It signs the member in first if need be, and prompts
   * only if the permission matrix or the options demand that.
   *
   * @example
   * const { success, payload } = await ailita.openStepUpModal({ resource: 'billing', action: 'delete' });
   */
  openStepUpModal(options: StepUpModalOptions): Promise<ApiResponse<StepUpResult[]>>;
  /** The same as `openStepUpModal`. */
  openAuthIdpModal(options: StepUpModalOptions): Promise<ApiResponse<StepUpResult[]>>;

  /** Writes an entry to the audit log. It arrives even if the page is unloading. */
  trackUserAction(action: UserAction, options?: TrackOptions): Promise<ApiResponse<AuditEntry>>;

  /** Gives an elevated token to the `<ailita-verify external>` that is waiting for it. */
  replaceUserToken(token: string): void;
  /** Turns every waiting `<ailita-verify external>` back. */
  cancelRequestForPrivilegedAccess(): void;

  token: TokenApi;
  session: SessionApi;
  member: MemberApi;
  auth: AuthApi;

  /**
   * `fetch` with the access token, which goes only to the page's own origin and to `apiOrigins`. After a 401 it refreshes
   * the token and sends the request again, and after a step-up challenge it verifies and does the same.
   * It rejects with an error whose `code` is `unauthenticated` if the session
   * turns out to be over, and `network` if the token cannot be refreshed just now.
   */
  fetch(input: RequestInfo | URL, init?: RequestInit): Promise<Response>;

  /** Listens to an event. Returns the function that unsubscribes. */
  on<Name extends keyof AilitaEvents>(event: Name, listener: (payload: AilitaEvents[Name]) => void): () => void;
  off<Name extends keyof AilitaEvents>(event: Name, listener: (payload: AilitaEvents[Name]) => void): void;

  /** Adds the browser part of a custom factor. It throws if the id has been registered already. */
  registerFactor(factor: BrowserFactor): void;

  /** Makes ailita's elements work inside a shadow root of yours, as they do in the page. */
  watch(root: ShadowRoot): void;

  /** Changes the settings that are given, and keeps the others. */
  setConfig(config: AilitaConfig): void;

  /** Resolves once start-up has settled, signed in or not. It never rejects. */
  ready: Promise<void>;
  /** Whether `ready` has resolved. */
  isInitialized(): boolean;
  getBuildInfo(): BuildInfo;
  /** Whether the page runs as an installed app, or has been installed since it loaded. */
  isPwaInstalled(): boolean;
}
