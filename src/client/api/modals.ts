import type { Ailita, LoginModalOptions, TokenApi } from '../../contract/browser.js';
import type { Client } from '../client.js';
import { CANCELLED } from '../reply.js';
import type { MemberModals } from './member-modals.js';

export type ModalGroup = 'login' | 'console' | 'admin' | 'step-up';

/** Opens an element as a modal, or joins the one that is open. Resolves when it closes, with its outcome if it has one. */
export type ShowModal = (group: ModalGroup, tag: string, properties?: object) => Promise<unknown>;

type ModalApi = Pick<Ailita, Extract<keyof Ailita, `open${string}`>>;

/** Signs a visitor in. All that follows needs a member, and so comes with the session's code. */
export function createModalApi({ session }: Client, show: ShowModal, token: TokenApi): ModalApi {
  function afterLogin<Name extends keyof MemberModals>(name: Name): MemberModals[Name] {
    const open = async (given?: LoginModalOptions) => {
      const options = name === 'login' ? given : undefined;
      const isSignedIn = options?.prompt !== 'login' && (await token.isAuthenticated());
      const outcome = isSignedIn || (await show('login', 'ailita-login', options));

      // The login modal gives true for a sign-in, and a failure for a wrong option.
      return outcome === true
        ? session.stage?.modals[name](given as never)
        : { payload: name === 'login' || name === 'stepUp' ? [] : null, ...(outcome || CANCELLED) };
    };

    return open as MemberModals[Name];
  }

  const openLoginModal = afterLogin('login');
  const openConsoleModal = afterLogin('console');
  const openAdminModal = afterLogin('admin');
  const openStepUpModal = afterLogin('stepUp');

  return {
    openLoginModal,
    openConsoleModal,
    openAdminModal,
    openStepUpModal,
    openAuthLoginModal: openLoginModal,
    openAuthConsoleModal: openConsoleModal,
    openAuthAdminModal: openAdminModal,
    openAuthIdpModal: openStepUpModal,
  };
}
