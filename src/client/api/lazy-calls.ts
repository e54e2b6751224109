import type { Ailita } from '../../contract/browser.js';
import type { Client } from '../client.js';
import { lazyCall } from '../lazy-call.js';

/** The parts of the API that most page views never call. */
export type Calls = Pick<Ailita, 'auth' | 'member' | 'session'>;

export function createLazyCalls({ load }: Client): Calls {
  function lazyPart<Part extends keyof Calls>(part: Part, names: (keyof Calls[Part] & string)[]): Calls[Part] {
    const calls = names.map((name) => [
      name,
      lazyCall(async () => (await load('calls'))[part][name], name === 'get' || name === 'list'),
    ]);

    return Object.fromEntries(calls);
  }

  return {
    session: lazyPart('session', ['list', 'revoke', 'revokeAll']),
    member: lazyPart('member', [
      'get',
      'update',
      'changePassword',
      'startEmailChange',
      'initTotp',
      'verifyTotp',
      'removeTotp',
    ]),
    auth: lazyPart('auth', [
      'login',
      'loginWith',
      'reverify',
      'signup',
      'forgotPassword',
      'setup',
      'acceptInvitation',
      'sendChallenge',
      'verifyChallenge',
    ]),
  };
}
