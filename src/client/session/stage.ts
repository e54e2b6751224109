import type { Ailita, GetCurrentMemberResult } from '../../contract/browser.js';
import { createMemberModals, type MemberModals } from '../api/member-modals.js';
import { createStepUp, type StepUp } from '../api/step-up.js';
import { createTracker } from '../api/track.js';
import type { Page } from '../chunks.js';
import type { Reply } from '../reply.js';
import { canWork } from '../site.js';
import { send, type Transport } from '../transport.js';
import { createAuthorizedFetch } from './authorized-fetch.js';
import { createDeviceKeys, type DeviceKeys } from './device-key.js';
import { createRevoker } from './revocations.js';
import { BrowserSession } from './session.js';
import { withToken, type WithToken } from './with-token.js';

// The entry of the session's chunk. Only a visitor who has a session, or begins one, loads it.

export interface SessionStage {
  session: BrowserSession;
  keys: DeviceKeys;
  /** Resolves when a sign-out that came before this code has been finished. */
  signedOut?: Promise<void>;
  modals: MemberModals;
  getCurrentMember(): Promise<GetCurrentMemberResult>;
  track: Ailita['trackUserAction'];
  withToken: WithToken;
  /** A request to the API, with the token. */
  send: Transport;
  /** `ailita.fetch`. A step-up that the back end asks for happens in the modal, unless another way is given. */
  fetch(request: Request, reject: (error: unknown) => void, stepUp?: StepUp): Promise<Response>;
}

export function start(page: Page): SessionStage {
  return (page.client.session.stage ??= createStage(page));
}

function createStage({ client, show, ailita }: Page): SessionStage {
  const keys = createDeviceKeys(client.site.slug);
  const revoker = createRevoker(client.site, (...request) => send(client, ...request), keys);
  const session = new BrowserSession(client, keys, revoker);
  const stepUpInModal = createStepUp(client, show);
  const stepUpForFetch: StepUp = (options) => (client.findStepUp?.() ?? stepUpInModal)(options);
  const early = client.session.earlySignOut;

  client.session.earlySignOut = undefined;

  if (!early) {
    void revoker.revokePending();
  }

  return {
    session,
    keys,
    signedOut: early && session.finishSignOut(early.refreshToken, early.webhookNotification),
    track: createTracker(client, ailita.openLoginModal),
    modals: createMemberModals(client, show, stepUpInModal),
    withToken: (call) => withToken(session, call),
    fetch: (request, reject, stepUp = stepUpForFetch) =>
      createAuthorizedFetch(client, session, stepUp)(request, reject),

    async getCurrentMember() {
      await session.accessToken();

      const { member, status } = session.state;
      const error = status === 'unreachable' ? 'transient' : (session.endReason ?? 'unauthenticated');

      return member ? { success: true, member } : { success: false, member, error };
    },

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
