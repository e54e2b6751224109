import { attempt } from '../attempt.js';
import type { Site } from '../site.js';
import type { Transport } from '../transport.js';
import { backoff } from './backoff.js';
import type { DeviceKey, DeviceKeys } from './device-key.js';
import { sha256, signProof } from './dpop.js';
import type { Credentials } from './token-request.js';

const PATH = '/auth/logout';

export type Revoker = (ended: Credentials, webhookNotification?: boolean) => Promise<void>;

/**
 * Gives the function that ends a session on the server. If that fails it is tried again, by this page or a later one.
 * What is kept until then is the token's hash, which can only end the session.
 */
export function createRevoker(site: Site, send: Transport, keys: DeviceKeys): Revoker {
  const name = `ailita_signed_out_${site.slug}`;
  const stored = (): string[] =>
    attempt(() =>
      localStorage
        .getItem(name)
        ?.match(/[\w-]{43}/g)
        ?.slice(-10),
    ) ?? [];

  /** This page's own, which it can end even where storage is blocked. */
  const own = new Map<string, { key?: DeviceKey; webhookNotification?: boolean }>();
  let failures = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function store(hashes: string[]): void {
    attempt(() => (hashes.length > 0 ? localStorage.setItem(name, hashes.join()) : localStorage.removeItem(name)));
  }

  async function revoke(refreshTokenHash: string): Promise<void> {
    const { key = await keys.load(), webhookNotification } = own.get(refreshTokenHash) ?? {};
    const headers = key && { DPoP: await signProof(key, site.baseUrl + PATH) };
    const reply =
      headers && (await send(PATH, { body: { refreshTokenHash, webhookNotification }, headers, keepalive: true }));

    if (key === null || reply?.success || reply?.error === 'invalid_grant') {
      own.delete(refreshTokenHash);
      store(stored().filter((hash) => hash !== refreshTokenHash));
    } else {
      clearTimeout(timer);
      timer = setTimeout(revokePending, backoff(failures++));
    }
  }

  function revokePending(): Promise<unknown> {
    return Promise.allSettled([...new Set([...own.keys(), ...stored()])].map(revoke));
  }

  addEventListener('online', revokePending);
  void revokePending();

  return async ({ refreshToken, key }, webhookNotification) => {
    const hash = await sha256(refreshToken);

    own.set(hash, { key, webhookNotification });
    store([...stored(), hash]);

    await revokePending();
  };
}
