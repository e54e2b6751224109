import type { Ailita, LoginModalOptions, LoginResult } from '../../contract/browser.js';
import type { Client } from '../client.js';
import { fail, publishList, succeed, type Reply } from '../reply.js';

/** Opens the login modal, or joins the one that is open. Resolves on closing, with whether someone signed in. */
export type ShowLogin = (options: LoginModalOptions) => Promise<boolean>;

const VIEWS = [undefined, 'login', 'signup', 'forgot-password'];

export function createModalApi(
  { session }: Client,
  showLogin: ShowLogin,
): Pick<Ailita, 'openLoginModal' | 'openAuthLoginModal'> {
  async function signedIn(): Promise<Reply<LoginResult[]> | undefined> {
    await session.accessToken();

    const { accessToken: token, member } = session.state;

    return token && member ? succeed([{ token, member }]) : undefined;
  }

  const openLoginModal = publishList(async (given?: LoginModalOptions) => {
    // `onclick = ailita.openLoginModal` passes an event, which has a `view` of its own.
    const options = given instanceof Event ? {} : (given ?? {});

    if (!VIEWS.includes(options.view)) {
      return fail('invalid_argument', 'view must be login, signup or forgot-password.');
    }

    const already = options.prompt === 'login' ? undefined : await signedIn();

    return (
      already ??
      ((await showLogin(options)) ? await signedIn() : undefined) ??
      fail('cancelled', 'The modal was closed.')
    );
  });

  return { openLoginModal, openAuthLoginModal: openLoginModal };
}
