import type {
  AdminModalOptions,
  Ailita,
  ConsoleModalOptions,
  LoginResult,
  StepUpModalOptions,
} from '../../contract/browser.js';
import type { Client } from '../client.js';
import { hasRole } from '../has-role.js';
import { publish, publishList } from '../publish.js';
import { CANCELLED, fail, NO_TOKEN, succeed, type Reply } from '../reply.js';
import { findWrongOption } from './login-options.js';
import type { ShowModal } from './modals.js';
import type { StepUp } from './step-up.js';

/** What each `open…Modal` call does once the page has a member. */
export interface MemberModals {
  login: Ailita['openLoginModal'];
  console: Ailita['openConsoleModal'];
  admin: Ailita['openAdminModal'];
  stepUp: Ailita['openStepUpModal'];
}

export function createMemberModals(client: Client, show: ShowModal, stepUp: StepUp): MemberModals {
  const { session } = client;

  /** The script has just asked for a token. Asking again would only repeat a refresh that failed. */
  async function asMember<Payload>(next: (login: LoginResult) => Promise<Reply<Payload>>): Promise<Reply<Payload>> {
    const token = session.state.accessToken && (await session.accessToken());
    const { member } = session.state;

    if (!member) {
      return CANCELLED;
    }

    return token ? next({ token, member }) : NO_TOKEN;
  }

  async function showWorkspace(name: 'console' | 'admin', tab?: string): Promise<Reply<null>> {
    await show(name, `ailita-${name}`, { tab });

    return succeed(null);
  }

  const showAdmin = (options?: AdminModalOptions) =>
    asMember(async ({ member }) => {
      const allowed = [options?.allowedRoles ?? 'ADMIN'].flat();

      return allowed.some((name) => hasRole(member, name))
        ? showWorkspace('admin', options?.tab)
        : fail('forbidden', `This needs one of the roles ${allowed}.`);
    });

  return {
    // `onclick = ailita.openLoginModal` passes an event, which has a `view`. A copy of it has none.
    login: publishList(
      client,
      async (options) => findWrongOption({ ...options }) ?? asMember(async (login) => succeed([login])),
    ),
    console: publish(client, (options?: ConsoleModalOptions) => asMember(() => showWorkspace('console', options?.tab))),
    admin: publish(client, showAdmin),
    stepUp: publishList(client, (options: StepUpModalOptions) => asMember(() => stepUp({ ...options }, true))),
  };
}
