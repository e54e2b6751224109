import { CacheExpiration } from 'workbox-expiration';
import { registerRoute, setCatchHandler } from 'workbox-routing';
import { NetworkOnly } from 'workbox-strategies';
import type { WorkerSettings } from '../contract/pwa.js';
import { mayBeCached, matcherOf } from './matching.js';
import { offlinePage } from './offline-page.js';
import { strategyOf } from './strategies.js';

// The service worker that a host's sw.js imports. The server wraps it with the tenant's settings, so a change of those is
// a change of its bytes, which is what makes a browser update it.

declare const WORKER_SETTINGS: WorkerSettings;

/** What is used of a worker's global. TypeScript cannot have that library beside the DOM's. */
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(name: string, listener: (event: { waitUntil(work: Promise<unknown>): void }) => void): void;
};

const { cachePrefix, app } = WORKER_SETTINGS;

// An installed app may stay open for weeks, and new rules must not wait for it to close.
self.addEventListener('install', (event) => event.waitUntil(self.skipWaiting()));
self.addEventListener('activate', (event) => event.waitUntil(takeOver()));

if (app) {
  for (const rule of app.rules) {
    const matches = matcherOf(rule);

    registerRoute(
      ({ request }) => mayBeCached(request, app.serverUrl) && matches(request),
      strategyOf(rule, app.serverUrl),
    );
  }

  // All else but a page is left to the browser.
  registerRoute(({ request }) => request.mode === 'navigate', new NetworkOnly());
  setCatchHandler(async ({ request }) => (request.mode === 'navigate' ? offlinePage(app.name) : Response.error()));
}

async function takeOver(): Promise<void> {
  const current = app?.rules.map(({ cacheName }) => cacheName) ?? [];

  for (const name of await caches.keys()) {
    if (name.startsWith(cachePrefix) && !current.includes(name)) {
      await caches.delete(name);
      // Workbox lists what a cache holds in a database of its own.
      await new CacheExpiration(name, { maxEntries: 1 }).delete();
    }
  }

  await (app ? self.clients.claim() : self.registration.unregister());
}
