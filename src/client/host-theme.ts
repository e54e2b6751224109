import type { Discovery } from '../contract/tenant.js';
import type { Page } from './chunks.js';

// The entry of the chunk that `data-theme-host` asks for. It imports no code, which would cost the script a list of files.

const PROPERTIES = [
  ['--color-primary', 'primaryColor'],
  ['--color-secondary', 'secondaryColor'],
] as const;

/** Puts the tenant's colours on the page's root element, and keeps them current. Gives the function that undoes that. */
export function start({ client }: Pick<Page, 'client'>): () => void {
  const { style } = document.documentElement;
  const earlier = PROPERTIES.map(([property]) => [property, style.getPropertyValue(property)] as const);
  const running = new AbortController();
  let asked = 0;

  function apply(): void {
    for (const [property, setting] of PROPERTIES) {
      if (client.tenant) {
        style.setProperty(property, client.tenant[setting]);
      }
    }
  }

  /** Nobody waits for this, so a failure is not reported, and the colours stay. */
  async function recheck(cache?: RequestCache): Promise<void> {
    const turn = (asked += 1);
    const response = await client.requestSettings(cache);
    const tenant: Discovery | undefined = response?.ok ? await response.json().catch(() => undefined) : undefined;

    if (tenant?.primaryColor && turn === asked) {
      client.tenant = tenant;
      client.bus.emit('settings', undefined);
    }
  }

  // An admin's change in another tab is announced as one to the account.
  const subscriptions = [client.bus.on('settings', apply), client.bus.on('account', () => recheck('no-cache'))];

  for (const event of ['focus', 'online', 'visibilitychange']) {
    addEventListener(event, () => document.hidden || recheck(), { signal: running.signal });
  }

  apply();
  void client.discover();

  return () => {
    running.abort();
    subscriptions.forEach((unsubscribe) => unsubscribe());
    earlier.forEach(([property, value]) => style.setProperty(property, value));
  };
}
