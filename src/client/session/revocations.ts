import { attempt } from '../attempt.js';
import type { Site } from '../site.js';
import type { Transport } from '../transport.js';
import type { DeviceKey, DeviceKeys } from './device-key.js';
import { sha256, signProof } from './dpop.js';
import type { Credentials } from './token-request.js';

const PATH = '/auth/logout';

/**
 * Gives the function that ends a session on the server. If the server cannot be reached, it is told when the browser is
 * online again or at the next page load. What is kept until then is the token's hash, which can only end the session.
 */
export function createRevoker(site: Site, send: Transport, keys: DeviceKeys): (ended: Credentials) => Promise<void> {
  const name = `ailita_signed_out_${site.slug}`;
  const stored = (): string[] =>
    attempt(() =>
      localStorage
        .getItem(name)
        ?.match(/[\w-]{43}/g)
        ?.slice(-10),
    ) ?? [];
  const pending = new Map<string, DeviceKey | undefined>(stored().map((hash) => [hash, undefined]));

  function store(hashes: string[]): void {
    attempt(() => (hashes.length > 0 ? localStorage.setItem(name, hashes.join()) : localStorage.removeItem(name)));
  }

  async function revoke(refreshTokenHash: string): Promise<void> {
    const key = pending.get(refreshTokenHash) ?? (await keys.load());
    const headers = key && { DPoP: await signProof(key, site.baseUrl + PATH) };
    const reply = headers && (await send(PATH, { body: { refreshTokenHash }, headers, keepalive: true }));

    if (key === null || reply?.success || reply?.error === 'invalid_grant') {
      pending.delete(refreshTokenHash);
      store(stored().filter((hash) => hash !== refreshTokenHash));
    }
  }

  const revokePending = () => Promise.allSettled([...pending.keys()].map(revoke));

  addEventListener('online', revokePending);
  void revokePending();

  return async ({ refreshToken, key }) => {
    const hash = await sha256(refreshToken);

    pending.set(hash, key);
    store([...stored(), hash]);

    await revokePending();
  };
}
