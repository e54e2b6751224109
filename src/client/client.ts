import type { BrowserFactor } from '../contract/browser-factor.js';
import type { AilitaConfig } from '../contract/browser.js';
import type { Discovery } from '../contract/tenant.js';
import { createEventBus, type EventBus } from './event-bus.js';
import type { Failure, Reply } from './reply.js';
import { createDeviceKeys, type DeviceKeys } from './session/device-key.js';
import { BrowserSession } from './session/session.js';
import { absoluteBaseUrl, findSetupProblem, type Site } from './site.js';
import { createTransport, type Transport } from './transport.js';
import { withToken } from './with-token.js';

/** The headless core that the public API and the elements share. There is one for a page. */
export interface Client {
  site: Site;
  /** What keeps ailita from working on this page at all, if anything. */
  problem: Failure | undefined;
  config: AilitaConfig;
  bus: EventBus;
  session: BrowserSession;
  keys: DeviceKeys;
  /** The tenant's public settings, once they have been loaded. */
  tenant?: Discovery;
  /** Loads the tenant's settings, or checks them again. */
  discover(cache?: RequestCache): Promise<Reply<Discovery>>;
  /** Whether the login modal that is open was asked to notify the tenant's webhooks. */
  notifiesOfSignIn?: boolean;
  /** What an element must finish between a sign-in's last proof and the start of its session. */
  beforeSession?: () => Promise<void>;
  /** Resolves when the latest sign-in's session has begun. */
  beginning?: Promise<void>;
  send: Transport;
  /** A request as the signed-in member. */
  sendAsMember: Transport;
  /** The same, for one that changes the account: every element and tab then hears of it. */
  changeAccount: Transport;
  /** The browser parts of factors that the host has registered. */
  factors: Map<string, BrowserFactor>;
}

export function createClient({ slug, baseUrl }: Site): Client {
  const site = { slug, baseUrl: absoluteBaseUrl(baseUrl) };
  const bus = createEventBus();
  const problem = findSetupProblem(site);
  const config = {};
  const send = createTransport(site, problem, config);
  const keys = createDeviceKeys(site.slug);
  const session = new BrowserSession(site, bus, send, keys);
  let discovering: Promise<Reply<Discovery>> | undefined;

  async function discover(cache?: RequestCache): Promise<Reply<Discovery>> {
    const reply = await send<Discovery>(`/auth/discovery?slug=${encodeURIComponent(site.slug)}`, { cache });

    discovering = undefined;

    if (reply.success) {
      client.tenant = reply.payload;
      bus.emit('settings', undefined);
    } else {
      bus.emit('ERROR', { code: reply.error, message: reply.message, context: 'setup' });
    }

    return reply;
  }

  const client: Client = {
    site,
    config,
    bus,
    session,
    keys,
    send,
    problem,
    factors: new Map(),
    discover: (cache) => (discovering ??= discover(cache)),

    async changeAccount<Payload>(...request: Parameters<Transport>) {
      const reply = await client.sendAsMember<Payload>(...request);

      if (reply.success) {
        await session.accountChanged();
      }

      return reply;
    },

    async sendAsMember<Payload>(...[path, options]: Parameters<Transport>) {
      const outcome = await withToken<Reply<Payload>>(session, {
        send: (token) => send(path, { ...options, headers: { ...options?.headers, Authorization: `Bearer ${token}` } }),
        isRefused: (reply) => !reply.success && reply.error === 'unauthenticated',
      });

      return outcome.success ? outcome.result : (problem ?? outcome);
    },
  };

  return client;
}
