import { reportBug } from '../bugs.js';
import type { Page } from '../chunks.js';
import type { Client } from '../client.js';
import { canWork } from '../site.js';

// A chunk of its own, for the pages that link the manifest.

declare const trustedTypes: { createPolicy(name: string, rules: ScriptUrlPolicy): ScriptUrlPolicy } | undefined;

/** In truth a policy gives a `TrustedScriptURL`, which the DOM's types do not know. */
interface ScriptUrlPolicy {
  createScriptURL(url: string): string;
}

let starting: Promise<boolean> | undefined;

export function start({ client }: Page): { startPwa: typeof startPwa } {
  void startPwa(client);

  return { startPwa };
}

/** Registers the worker if this page links the tenant's manifest and the kit is on, and says whether both hold. */
export function startPwa(client: Client): Promise<boolean> {
  const links = [...document.querySelectorAll<HTMLLinkElement>('link[rel=manifest]')].filter(tenantIn);

  return links.length > 0 && canWork(client.site)
    ? (starting ??= findOwnLink(client, links)
        .then((link) => (link ? setUp(client, link) : false))
        .catch((error: unknown) => reportBug(client.bus, error).success))
    : Promise.resolve(false);
}

function tenantIn({ href }: HTMLLinkElement): string | undefined {
  return /^[^?#]*\/t\/([^/?#]+)\/manifest\.json(?:[?#]|$)/.exec(href)?.[1];
}

/** The page and the link may each name the tenant by its slug or by its id. */
async function findOwnLink(client: Client, links: HTMLLinkElement[]): Promise<HTMLLinkElement | undefined> {
  const linkOf = (name?: string) => links.find((link) => tenantIn(link) === name);

  if (!linkOf(client.site.slug) && !client.tenant) {
    await client.discover();
  }

  const { site, tenant } = client;
  const own = linkOf(site.slug) ?? linkOf(tenant?.app) ?? linkOf(tenant?.mid);

  // One on another server may be the host's own manifest.
  const stray = links.find(({ href }) => href.startsWith(site.baseUrl.replace(/\/api\/v1$/, '/t/')));

  if (!own && tenant && stray) {
    report(client, `The manifest ${stray.href} is not that of this page's tenant, "${tenant.app}".`);
  }

  return own;
}

function report({ bus }: Client, message: string): void {
  const emit = () => bus.emit('ERROR', { code: 'not_configured', message, context: 'setup' });

  // With a warm cache this comes before the host's deferred scripts, which add the listeners.
  if (document.readyState === 'complete') {
    emit();
  } else {
    addEventListener('load', emit);
  }
}

async function setUp(client: Client, link: HTMLLinkElement): Promise<boolean> {
  const response = await fetch(link.href, { credentials: 'omit' }).catch(() => undefined);
  const manifest: { scope?: string } | undefined = response?.ok
    ? await response.json().catch(() => undefined)
    : undefined;
  const scope = manifest?.scope;

  // A worker that is there learns from its update that the kit is off, and removes itself.
  if (!scope) {
    await navigator.serviceWorker
      ?.getRegistration()
      .then((registration) => registration?.update())
      .catch(() => undefined);

    return false;
  }

  if (!scope.startsWith(`${location.origin}/`)) {
    report(client, `The app's start URL is under ${scope}, so it cannot be installed from ${location.origin}.`);

    return false;
  }

  // iOS looks for this before the manifest's icons.
  if (!document.querySelector('link[rel=apple-touch-icon]')) {
    const href = new URL('apple-touch-icon.png', link.href).href;

    document.head.append(Object.assign(document.createElement('link'), { rel: 'apple-touch-icon', href }));
  }

  const script = link.dataset.worker ?? 'sw.js';

  register(script, scope).catch((error: unknown) =>
    report(client, `Cannot register the service worker ${script}. ${error}`),
  );

  return true;
}

async function register(script: string, scope: string): Promise<void> {
  const url = new URL(script, scope).href;
  const existing = await navigator.serviceWorker?.getRegistration(scope);
  const running = existing?.scope === scope ? existing.active?.scriptURL : undefined;

  if (running && running !== url) {
    throw new Error(`${running} has that scope already. Import ailita's worker there, and name it in data-worker.`);
  }

  if (running) {
    // Browsers also check by themselves, but later. Offline it fails, and the worker stays.
    await existing?.update().catch(() => undefined);
  } else {
    await navigator.serviceWorker?.register(trusted(url), { scope }).catch(namePolicy);
  }
}

function trusted(url: string): string {
  try {
    // It can make this one URL and no other.
    return trustedTypes?.createPolicy('ailita-pwa', { createScriptURL: () => url }).createScriptURL(url) ?? url;
  } catch {
    // The browser has no Trusted Types, or the page does not list the name and may not require them.
    return url;
  }
}

/** The browser says only that it wanted a trusted URL. */
function namePolicy(error: unknown): never {
  throw /Trusted ?(ScriptURL|Type)/i.test(String(error))
    ? new Error('The page refuses the Trusted Types policy "ailita-pwa". Add it to trusted-types.')
    : error;
}
