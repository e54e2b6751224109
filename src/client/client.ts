import type { BrowserFactor } from '../contract/browser-factor.js';
import type { AilitaConfig } from '../contract/browser.js';
import type { Discovery } from '../contract/tenant.js';
import type { StepUp } from './api/step-up.js';
import type { ClientChunks, Load } from './chunks.js';
import { createEventBus, type EventBus } from './event-bus.js';
import { lazyCall } from './lazy-call.js';
import type { Reply } from './reply.js';
import { createLazySession, type LazySession } from './session/lazy-session.js';
import { absoluteBaseUrl, canWork, type Site } from './site.js';
import { TIMEOUT } from './timeout.js';
import type { Transport } from './transport.js';

/**
 * The headless core that the public API and the elements share. There is one for a page.
 * The package may join the script of another release, so what `react/` uses of it must keep its shape.
 */
export interface Client {
  site: Site;
  config: AilitaConfig;
  bus: EventBus;
  session: LazySession;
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
  /** Gives the way to a step-up of the element that holds the focus, if that asks in place for `ailita.fetch`. */
  findStepUp?: () => StepUp | undefined;
  /** The bare request for them. It gives nothing if there is no answer, or if ailita cannot work on this page. */
  requestSettings(cache?: RequestCache): Promise<Response | undefined>;
  load: Load<ClientChunks>;
  /** A request as the signed-in member. */
  sendAsMember: Transport;
  /** The browser parts of factors that the host has registered. */
  factors: Map<string, BrowserFactor>;
}

export function createClient({ slug, baseUrl }: Site, load: Load<ClientChunks>): Client {
  const site = { slug, baseUrl: absoluteBaseUrl(baseUrl) };
  const config: AilitaConfig = {};
  const bus = createEventBus(config);
  let discovering: Promise<Reply<Discovery>> | undefined;

  const readSettings = lazyCall(async () => (await load('core')).readSettings);

  const client: Client = {
    site,
    bus,
    load,
    config,
    factors: new Map(),
    session: createLazySession(site, bus, load),
    sendAsMember: lazyCall(async () => (await load('session')).send),

    discover: (cache) =>
      (discovering ??= readSettings(client, client.requestSettings(cache)).finally(() => (discovering = undefined))),

    async requestSettings(cache) {
      const url = `${site.baseUrl}/auth/discovery?slug=${encodeURIComponent(slug)}`;

      return canWork(site)
        ? fetch(url, { cache, credentials: 'omit', signal: AbortSignal.timeout(TIMEOUT) }).catch(() => undefined)
        : undefined;
    },
  };

  return client;
}
