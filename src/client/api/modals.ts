import type { Step } from '../../contract/sign-in.js';
import type { StepUp } from './step-up.js';
import { createTracker } from './track.js';
import type {
  AdminModalOptions,
  Ailita,
  ConsoleModalOptions,
  LoginModalOptions,
  LoginResult,
  StepUpModalOptions,
} from '../../contract/browser.js';
import type { Client } from '../client.js';
import { fail, publish, publishList, succeed, type Failure, type Reply } from '../reply.js';
import { NO_TOKEN } from '../with-token.js';

/** Each opens its modal, or joins the one that is open, and resolves when that closes. */
export interface Modals {
  /** Resolves with whether someone signed in. */
  showLogin(options: LoginModalOptions): Promise<boolean>;
  showWorkspace(name: 'console' | 'admin', tab?: string): Promise<unknown>;
  /** Resolves with the step-up id, if there is one. `onEnding` is told if the server ends the challenge. */
  showStepUp(step: Step, onEnding: (failure: Failure) => void): Promise<unknown>;
}

type ModalApi = Pick<Ailita, Extract<keyof Ailita, `open${string}`> | 'trackUserAction'>;

const VIEWS = [undefined, 'login', 'signup', 'forgot-password'];
export const CANCELLED = fail('cancelled', 'The modal was closed.');

export function createModalApi(client: Client, modals: Modals, stepUp: StepUp): ModalApi {
  const { session } = client;

  async function signedIn(): Promise<Reply<LoginResult[]> | undefined> {
    const token = await session.accessToken();
    const { member } = session.state;

    return member ? (token ? succeed([{ token, member }]) : NO_TOKEN) : undefined;
  }

  async function login(given?: LoginModalOptions): Promise<Reply<LoginResult[]>> {
    // `onclick = ailita.openLoginModal` passes an event, which has a `view` of its own.
    const options = given instanceof Event ? {} : (given ?? {});

    if (!VIEWS.includes(options.view)) {
      return fail('invalid_argument', 'view must be login, signup or forgot-password.');
    }

    const already = options.prompt === 'login' ? undefined : await signedIn();

    return already ?? ((await modals.showLogin(options)) ? await signedIn() : undefined) ?? CANCELLED;
  }

  const openLoginModal = publishList(login);

  const openConsoleModal = publish(async (options?: ConsoleModalOptions) => {
    const reply = await login();

    return reply.success ? modals.showWorkspace('console', options?.tab).then(() => succeed(null)) : reply;
  });

  const openAdminModal = publish(async (options?: AdminModalOptions) => {
    const allowed = new Set([options?.allowedRoles ?? 'ADMIN'].flat());
    const reply = await login();

    if (reply.success && !session.state.member?.roles.some(({ name }) => allowed.has(name))) {
      return fail('forbidden', `This needs one of the roles ${[...allowed]}.`);
    }

    return reply.success ? modals.showWorkspace('admin', options?.tab).then(() => succeed(null)) : reply;
  });

  const openStepUpModal = publishList(async (options: StepUpModalOptions) => {
    const reply = await login();

    return reply.success ? stepUp({ ...options }, true) : reply;
  });

  return {
    trackUserAction: createTracker(client, login),
    openStepUpModal,
    openAuthIdpModal: openStepUpModal,
    openLoginModal,
    openConsoleModal,
    openAuthLoginModal: openLoginModal,
    openAuthConsoleModal: openConsoleModal,
    openAdminModal,
    openAuthAdminModal: openAdminModal,
  };
}
