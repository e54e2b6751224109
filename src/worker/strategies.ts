import type { RouteHandler, WorkboxPlugin } from 'workbox-core';
import { ExpirationPlugin } from 'workbox-expiration';
import { CacheFirst, NetworkFirst, NetworkOnly, StaleWhileRevalidate, type Strategy } from 'workbox-strategies';
import type { CacheRule } from '../contract/pwa.js';
import { isOurFile, isOurScript } from './matching.js';

/** How long "network first" waits on a connection that hangs, if it has a copy. */
const NETWORK_TIMEOUT_SECONDS = 5;

export function strategyOf(rule: CacheRule & { cacheName: string }, serverUrl: string): RouteHandler {
  const { cacheName, maxEntries, maxAgeSeconds } = rule;
  const expiration = new ExpirationPlugin({ maxEntries, maxAgeSeconds, purgeOnQuotaError: true });
  const options = { cacheName, plugins: [storagePolicy(serverUrl), expiration] };
  const networkFirst = new NetworkFirst({ ...options, networkTimeoutSeconds: NETWORK_TIMEOUT_SECONDS });

  // A server keeps an old ailita.js's chunks for 30 days only, and an upgrade should reach the next page at once.
  function exceptForOurScript(strategy: Strategy): RouteHandler {
    return (call) => (isOurScript(call.request) ? networkFirst : strategy).handle(call);
  }

  switch (rule.strategy) {
    case 'cache-first':
      return exceptForOurScript(new CacheFirst(options));
    case 'network-first':
      return networkFirst;
    case 'stale-while-revalidate':
      return exceptForOurScript(new StaleWhileRevalidate(options));
    case 'network-only':
      return new NetworkOnly();
  }
}

function storagePolicy(serverUrl: string): WorkboxPlugin {
  return {
    // A script tag's answer cannot be read. Our files allow CORS, so a cached page can have its widget.
    async requestWillFetch({ request }) {
      // A browser may keep answers without credentials apart, where the page cannot refresh an old script.
      const cache = isOurScript(request) ? 'no-cache' : request.cache;

      return isOurFile(request, serverUrl)
        ? new Request(request, { mode: 'cors', credentials: 'omit', cache })
        : request;
    },

    // An emailed link has its secret in the fragment, which a cache would keep.
    async cacheKeyWillBeUsed({ request }) {
      const [url = '', fragment] = request.url.split('#');

      return fragment === undefined ? request : new Request(url, { headers: request.headers });
    },

    async cacheWillUpdate({ response }) {
      const headers = new Headers(response.headers);

      if (
        response.status !== 200 ||
        response.redirected ||
        /no-store|private/i.test(headers.get('Cache-Control') ?? '')
      ) {
        return null;
      }

      // Workbox judges age by this header, which another origin's answer hides and a server's clock may get wrong.
      headers.set('Date', new Date().toUTCString());

      return new Response(response.body, { headers });
    },
  };
}
