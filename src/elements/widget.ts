import { createApi } from '../client/api/create-api.js';
import type { ShowModal } from '../client/api/modals.js';
import { BUILD_INFO } from '../client/build-info.js';
import type { Load, Page } from '../client/chunks.js';
import { createClient } from '../client/client.js';
import { watchInstallation, type Installation } from '../client/pwa/installation.js';
import { cannotLoad } from '../client/reply.js';
import type { Site } from '../client/site.js';
import { wantedLanguage } from '../client/wanted-language.js';
import type { Ailita } from '../contract/browser.js';
import { createWatcher } from './autoload.js';
import type { Chunks, FetchChunk, LoadElements } from './chunks.js';
import { openEmailLinks } from './email-links.js';
import type { Language } from './kit/language.js';
import { showModal } from './modals.js';
import { hookShield } from './shield-hook.js';

// This file and what it imports are part of the script, which every visitor loads. All else is a chunk.

/** What elements are given. */
export interface Widget extends Page {
  ailita: Ailita;
  load: Load<Chunks>;
  loadElements: LoadElements;
  installation: Installation;
  /** These two come with the kit. */
  language?: Language;
  shield?: (event: Event) => void;
}

/** Names the page's widget on `window`, and the context by which elements ask for it. */
export const WIDGET = Symbol.for('ailita.widget');

declare global {
  interface Window {
    [WIDGET]?: Widget;
  }
}

/** Starts the page's one widget, unless another copy of the script or the package has. */
export function startWidget(site: Site, fetchChunk: FetchChunk): Widget {
  return (window[WIDGET] ??= createWidget(site, fetchChunk));
}

function createWidget(site: Site, fetchChunk: FetchChunk): Widget {
  const loading: { [Name in keyof Chunks]?: Promise<unknown> } = {};

  const loadOnce = (name: keyof Chunks) =>
    (loading[name] ??= fetchChunk(name)
      .then((chunk: object & { start?(widget: Widget): unknown }) => chunk.start?.(widget) ?? chunk)
      .catch(async (error: unknown) => {
        loading[name] = undefined;

        // If the explanation does not arrive either, it is the network.
        const explainer = await fetchChunk('failure').catch(() => undefined);

        throw explainer?.explainLoadFailure(client, error) ?? cannotLoad(client.site);
      }));

  const load = loadOnce as Load<Chunks>;
  const client = createClient(site, load);

  // The sign-in form shows without the calls and the session, and fetches them while the person types.
  const loadElements: LoadElements = async (group) => {
    const language = wantedLanguage(client.config);

    const [elements] = await Promise.all([
      load(group),
      language === 'en' || load(language).catch(() => undefined),
      /login|page/.test(group) || load('calls'),
    ]);

    return elements;
  };

  const show: ShowModal = (...modal) => showModal(widget, ...modal);
  const watch = createWatcher(client, loadElements);
  const installation = watchInstallation();

  const ailita = {
    ...createApi(client, show, BUILD_INFO),
    watch,
    isPwaInstalled: installation.isInstalled,
  };

  const widget: Widget = { client, show, load, loadElements, ailita, installation };

  // Only a page that links a tenant's manifest pays for the PWA kit.
  if (document.querySelector('link[rel=manifest][href*="/t/"]')) {
    load('pwa').catch(() => undefined);
  }

  if (document.querySelector('script[data-theme-host]')) {
    load('theme').catch(() => undefined);
  }

  hookShield(widget);
  watch(document);
  openEmailLinks(site.slug, show);

  return widget;
}
