import type { Ailita } from '../../contract/browser.js';
import { createMemberModals, type MemberModals } from '../api/member-modals.js';
import type { ShowModal } from '../api/modals.js';
import { createStepUp, type StepUp } from '../api/step-up.js';
import { createTracker } from '../api/track.js';
import { reportBug } from '../bugs.js';
import type { Client } from '../client.js';
import type { Reply } from '../reply.js';
import { canWork } from '../site.js';
import { send, type Transport } from '../transport.js';
import { createAuthorizedFetch } from './authorized-fetch.js';
import { createDeviceKeys, type DeviceKeys } from './device-key.js';
import { BrowserSession } from './session.js';
import { withToken, type WithToken } from './with-token.js';

// The entry of the session's chunk. Only a visitor who has a session, or begins one, loads it.

export interface SessionStage {
  session: BrowserSession;
  keys: DeviceKeys;
  modals: MemberModals;
  /** `trackUserAction`, given the way to sign a visitor in. */
  track(signIn: Ailita['openLoginModal']): Ailita['trackUserAction'];
  withToken: WithToken;
  /** A request to the API, with the token. */
  send: Transport;
  /** `ailita.fetch`. A step-up that the back end asks for happens in the modal, unless another way is given. */
  fetch(request: Request, reject: (error: unknown) => void, stepUp?: StepUp): Promise<Response>;
}

/** Like the loader, it throws a `Failure`, and has reported it as a bug. */
export function startSession(client: Client, show: ShowModal): SessionStage {
  try {
    return createStage(client, show);
  } catch (error) {
    throw reportBug(client.bus, error);
  }
}

function createStage(client: Client, show: ShowModal): SessionStage {
  const keys = createDeviceKeys(client.site.slug);
  const session = new BrowserSession(client, keys);
  const stepUpInModal = createStepUp(client, show);

  return {
    session,
    keys,
    track: (signIn) => createTracker(client, signIn),
    modals: createMemberModals(client, show, stepUpInModal),
    withToken: (call) => withToken(session, call),
    fetch: (request, reject, stepUp = stepUpInModal) => createAuthorizedFetch(client, session, stepUp)(request, reject),

    async send<Payload>(...[path, options]: Parameters<Transport>) {
      const outcome = await withToken<Reply<Payload>>(session, {
        send: (token) =>
          send(client, path, { ...options, headers: { ...options?.headers, Authorization: `Bearer ${token}` } }),
        isRefused: (reply) => !reply.success && reply.error === 'unauthenticated',
        takesElevated: path === '/auth/step-up',
      });

      if (outcome.success) {
        return outcome.result;
      }

      // On a page where ailita cannot work, this sends nothing and says why.
      return canWork(client.site) ? outcome : send<Payload>(client, path);
    },
  };
}
