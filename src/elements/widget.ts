import { createApi } from '../client/api/create-api.js';
import { BUILD_INFO } from '../client/build-info.js';
import { createClient, type Client } from '../client/client.js';
import { watchInstallation, type Installation } from '../client/pwa/installation.js';
import type { Site } from '../client/site.js';
import type { Ailita } from '../contract/browser.js';
import { createWatcher } from './autoload.js';
import type { LoadChunk, LoadElements } from './chunks.js';
import { shieldFromHost, type Relay } from './kit/shield.js';
import { createLanguage, type Language } from './language.js';
import { createModals } from './modals.js';

// This file and what it imports are part of the script, so none of it may import Lit.

/** What elements are given. */
export interface Widget {
  client: Client;
  ailita: Ailita;
  language: Language;
  load: LoadChunk;
  loadElements: LoadElements;
  installation: Installation;
  relay?: Relay;
}

/** Names the page's widget on `window`, and the context by which elements ask for it. */
export const WIDGET = Symbol.for('ailita.widget');

declare global {
  interface Window {
    [WIDGET]?: Widget;
  }
}

/** Starts the page's one widget, unless another copy of the script or the package has. */
export function startWidget(site: Site, load: LoadChunk): Widget {
  return (window[WIDGET] ??= createWidget(site, load));
}

function createWidget(site: Site, load: LoadChunk): Widget {
  const client = createClient(site);
  const language = createLanguage(client, load);

  // The sign-in form shows without the calls, and fetches them while the person types.
  const loadElements: LoadElements = (group) =>
    Promise.all([load(group), language.follow(), /login|page/.test(group) || load('calls')]);

  const modals = createModals(client, loadElements);
  const watch = createWatcher(client, loadElements);
  const installation = watchInstallation();
  const ailita = {
    ...createApi(client, modals, BUILD_INFO, () => load('calls')),
    watch,
    isPwaInstalled: installation.isInstalled,
  };
  const widget: Widget = { client, language, load, loadElements, ailita, installation };

  // The provider's part of the context protocol, for every element in the page. It captures, so no host can stop it.
  addEventListener(
    'context-request',
    (event: Event & { context?: unknown; callback?: (widget: Widget) => void }) => {
      if (event.context === WIDGET) {
        event.stopImmediatePropagation();
        event.callback?.(widget);
      }
    },
    true,
  );

  function openEmailLink(): void {
    const [, kind, token] = /^#ailita-(setup|invite)=([\w-]*)/.exec(location.hash) ?? [];

    if (token !== undefined) {
      // Out of the address bar, the history and the reach of the page's analytics.
      history.replaceState(history.state, '', location.pathname + location.search);
      void modals.showLink(kind === 'setup' ? 'ailita-admin-setup' : 'ailita-invitation', token);
    }
  }

  // A member's page may stay open for days, and by then an upgrade may have taken this version's calls away.
  client.bus.on('AUTH_STATE_CHANGED', ({ member }) => member && load('calls').catch(() => undefined));

  // Only a page that links a tenant's manifest pays for the PWA kit.
  if (document.querySelector('link[rel=manifest][href*="/t/"]')) {
    load('pwa')
      .then(({ startPwa }) => startPwa(client))
      .catch(() => undefined);
  }

  shieldFromHost(widget);
  watch(document);
  addEventListener('hashchange', openEmailLink);
  openEmailLink();

  return widget;
}
