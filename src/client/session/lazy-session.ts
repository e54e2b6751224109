import type { AuthState } from '../../contract/events.js';
import { attempt } from '../attempt.js';
import type { ClientChunks, Load } from '../chunks.js';
import type { EventBus } from '../event-bus.js';
import { cannotLoad } from '../reply.js';
import type { Site } from '../site.js';
import { LOAD_RETRY_STEP, TIMEOUT } from '../timeout.js';
import { clearCookie, createRefreshCookie, type RefreshCookie } from './refresh-cookie.js';
import type { SessionStage } from './stage.js';

/** The page's session, as all other code sees it. It fetches the session's code once there is a session. */
export interface LazySession {
  ready: Promise<void>;
  /** Whether the first `AUTH_STATE_CHANGED` has been fired. */
  isSettled: boolean;
  readonly state: AuthState;
  cookie: RefreshCookie;
  /** The session's code, once it runs. */
  stage?: SessionStage;
  /** Starts that code if the browser has a session. Gives nothing for a visitor, or while it cannot be fetched. */
  resume(): Promise<SessionStage | undefined>;
  /** A sign-out that came before the session's code did, for that code to finish. */
  earlySignOut?: { refreshToken: string; webhookNotification?: boolean };
  signOut(webhookNotification?: boolean): Promise<void>;
  /** A valid access token, or null. */
  accessToken(): Promise<string | null>;
  /** Has every tab fetch the member and a token anew, and every element what it shows. */
  accountChanged(): Promise<void> | undefined;
  /** Fires `AUTH_STATE_CHANGED` if the status or the member has changed, and says whether it did. */
  publish(isNewSession?: boolean): boolean;
}

export function createLazySession(site: Site, bus: EventBus, load: Load<ClientChunks>): LazySession {
  const { slug } = site;
  const cookie = createRefreshCookie(slug);
  const signedOutKey = `ailita_signed_out_${slug}`;
  let published: string | undefined;
  let resuming: Promise<void> | undefined;
  let failures = 0;

  /** Once the session's code runs, it watches for itself. */
  async function look(): Promise<void> {
    if (!session.stage) {
      await session.accessToken();
      session.publish();

      // A sign-out that the server has not heard of needs the session's code too.
      if (attempt(() => localStorage.getItem(signedOutKey))) {
        resuming ??= tryToStart();
      }
    }
  }

  /** Code that does not come is an outage like any other: the session is kept, and comes back by itself. */
  async function tryToStart(): Promise<void> {
    await new Promise((resolve) => {
      setTimeout(resolve, TIMEOUT);
      load('session').then(resolve, resolve);
    });

    if (!session.stage) {
      if (failures === 0) {
        bus.emit('ERROR', { code: 'network', message: cannotLoad(site).message, context: 'refresh' });
      }

      setTimeout(() => (resuming = tryToStart()), ++failures * LOAD_RETRY_STEP);
    }
  }

  const session: LazySession = {
    cookie,
    isSettled: false,

    // Reading the cookie makes Chromium parse every function on the stack again, and here that is the whole script.
    ready: Promise.resolve().then(look),

    get state() {
      return (
        session.stage?.session.state ?? {
          status: cookie.read() ? 'unreachable' : 'unauthenticated',
          isAuthenticated: false,
          accessToken: null,
          expiresAt: null,
          member: null,
        }
      );
    },

    async resume() {
      if (!session.stage && cookie.read()) {
        await (resuming ??= tryToStart());
      }

      return session.stage;
    },

    accessToken: async () => (await session.resume())?.session.accessToken() ?? null,

    async signOut(webhookNotification) {
      const starting = session.resume();
      const refreshToken = cookie.read();

      // The session's code may come late or never, so the browser is signed out without it.
      if (!session.stage && refreshToken) {
        session.earlySignOut = { refreshToken, webhookNotification };
        clearCookie(cookie);
        session.publish();

        // If this page is left first, a later one tells the server. `revocations.ts` reads this.
        const hash = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(refreshToken));

        attempt(() =>
          localStorage.setItem(signedOutKey, `${localStorage.getItem(signedOutKey)} ${new Uint8Array(hash)}`),
        );

        return (await starting)?.signedOut;
      }

      return session.stage?.session.signOut(webhookNotification);
    },

    accountChanged: () => session.stage?.session.accountChanged(),

    publish(isNewSession) {
      const { state } = session;
      const summary = JSON.stringify([state.status, state.member]);
      const isNews = isNewSession || summary !== published;

      published = summary;
      session.isSettled = true;

      if (isNews) {
        bus.emit('AUTH_STATE_CHANGED', state);
      }

      return isNews;
    },
  };

  // A sign-in in another tab is signalled by the channel and through storage. Neither reaches the back-forward cache.
  attempt(() => (new BroadcastChannel(`ailita_signal_${slug}`).onmessage = look));

  for (const event of ['storage', 'focus', 'pageshow', 'visibilitychange']) {
    addEventListener(event, look);
  }

  return session;
}
