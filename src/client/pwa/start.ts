import type { Client } from '../client.js';

// A chunk of its own, for the pages that link the manifest. It imports types only, so that it is one small file.

declare const trustedTypes: { createPolicy(name: string, rules: ScriptUrlPolicy): ScriptUrlPolicy } | undefined;

/** In truth a policy gives a `TrustedScriptURL`, which the DOM's types do not know. */
interface ScriptUrlPolicy {
  createScriptURL(url: string): string;
}

let starting: Promise<boolean> | undefined;

/** Registers the worker if this page links the tenant's manifest and the kit is on, and says whether both hold. */
export function startPwa(client: Client): Promise<boolean> {
  const links = [...document.querySelectorAll<HTMLLinkElement>('link[rel=manifest]')];
  const link = links.find(({ href }) => href.split(/[?#]/)[0]?.endsWith(`/t/${client.site.slug}/manifest.json`));

  return link && !client.problem ? (starting ??= start(client, link)) : Promise.resolve(false);
}

async function start({ bus }: Client, link: HTMLLinkElement): Promise<boolean> {
  const report = (message: string) => bus.emit('ERROR', { code: 'not_configured', message, context: 'setup' });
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
    report(`The app's start URL is under ${scope}, so it cannot be installed from ${location.origin}.`);

    return false;
  }

  // iOS looks for this before the manifest's icons.
  if (!document.querySelector('link[rel=apple-touch-icon]')) {
    const href = new URL('apple-touch-icon.png', link.href).href;

    document.head.append(Object.assign(document.createElement('link'), { rel: 'apple-touch-icon', href }));
  }

  const script = link.dataset.worker ?? 'sw.js';

  register(script, scope).catch((error: unknown) => report(`Cannot register the service worker ${script}. ${error}`));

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
    await navigator.serviceWorker?.register(trusted(url), { scope });
  }
}

function trusted(url: string): string {
  try {
    // It can make this one address and no other.
    return trustedTypes?.createPolicy('ailita-pwa', { createScriptURL: () => url }).createScriptURL(url) ?? url;
  } catch {
    // The browser has no Trusted Types, or the page does not list the name and may not require them.
    return url;
  }
}
