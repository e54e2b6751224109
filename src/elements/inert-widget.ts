import { createApi } from '../client/api/create-api.js';
import { BUILD_INFO } from '../client/build-info.js';
import { createClient } from '../client/client.js';
import { fail } from '../client/reply.js';
import { WIDGET, type Widget } from './widget.js';

const NO_BROWSER = fail('not_configured', 'ailita needs a real browser. Under jsdom it stays signed out.');

/** jsdom, which Jest and Vitest run components in, has a `window` but neither the styles nor the keys that ailita needs. */
export function isSimulatedBrowser(): boolean {
  return navigator.userAgent.includes('jsdom');
}

/** A widget that draws nothing and asks no server, so that a host's components render in its tests as signed out. */
export function startInertWidget(): Widget {
  return (window[WIDGET] ??= createInertWidget());
}

function createInertWidget(): Widget {
  const load = () => Promise.reject(NO_BROWSER);
  const show = () => Promise.resolve(NO_BROWSER);
  const isInstalled = () => false;
  const client = createClient({ slug: '', baseUrl: '' }, load);
  const api = createApi(client, show, BUILD_INFO);

  return {
    client,
    show,
    load,
    // The elements stay undefined, which is no error for a component to report.
    loadElements: () => new Promise(() => undefined),
    installation: { isInstalled },
    ailita: { ...api, watch: () => undefined, isPwaInstalled: isInstalled },
  };
}
