import type { Ailita } from '../../contract/browser.js';
import type { Client } from '../client.js';
import { fail, type Failure } from '../reply.js';

/** The parts of the API that most page views never call. */
export type Calls = Pick<Ailita, 'auth' | 'member' | 'session'>;

export type LoadCalls = () => Promise<{ createCalls(client: Client): Calls }>;

/** Stands in for those calls, and fetches their code at the first. */
export function createLazyCalls(client: Client, load: LoadCalls): Calls {
  let calls: Calls | undefined;

  function lazyPart<Part extends keyof Calls>(part: Part, names: (keyof Calls[Part] & string)[]): Calls[Part] {
    const lazily = (name: keyof Calls[Part]) => async (request: unknown) => {
      const module = await load().catch(() => undefined);

      calls ??= module?.createCalls(client);

      const call = calls?.[part][name];
      const payload = name === 'get' || name === 'list' ? [] : null;

      return call instanceof Function ? call(request) : { payload, ...(client.problem ?? cannotLoad(client)) };
    };

    return Object.fromEntries(names.map((name) => [name, lazily(name)])) as unknown as Calls[Part];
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

/** After an upgrade the server may no longer have the files that an open page asks for, which looks just like an outage. */
export function cannotLoad({ site }: Client): Failure {
  const message = `Check your connection and that ${site.baseUrl} is running, or reload the page.`;

  return { ...fail('network', message), reason: 'not_loaded' };
}
