import { attempt } from '../attempt.js';
import type { Site } from '../site.js';
import type { Transport } from '../transport.js';
import { backoff } from './backoff.js';
import type { DeviceKey, DeviceKeys } from './device-key.js';
import { base64url, sha256, signProof } from './dpop.js';
import type { Credentials } from './token-request.js';

const PATH = '/auth/logout';

/** A hash in base64url, or as the script leaves it: a list of its bytes. */
const STORED_HASH = /[\w-]{43}|(?:\d+,){31}\d+/g;

export interface Revoker {
  /** Ends a session on the server, and with it those that are pending. */
  revoke(ended: Credentials, webhookNotification?: boolean): Promise<void>;
  /** Ends the sessions that this page or an earlier one could not. */
  revokePending(): Promise<unknown>;
}

/**
 * If ending a session on the server fails, it is tried again, by this page or a later one. What is kept until then is
 * the token's hash, which can only end the session.
 */
export function createRevoker(site: Site, send: Transport, keys: DeviceKeys): Revoker {
  const name = `ailita_signed_out_${site.slug}`;
  const stored = () => (attempt(() => localStorage.getItem(name)?.match(STORED_HASH)) ?? []).slice(-10).map(readHash);

  /** This page's own, which it can end even where storage is blocked. */
  const own = new Map<string, { key?: DeviceKey; webhookNotification?: boolean }>();
  let failures = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function store(hashes: string[]): void {
    attempt(() => (hashes.length > 0 ? localStorage.setItem(name, hashes.join()) : localStorage.removeItem(name)));
  }

  async function sendRevocation(refreshTokenHash: string): Promise<void> {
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
    return Promise.allSettled([...new Set([...own.keys(), ...stored()])].map(sendRevocation));
  }

  addEventListener('online', revokePending);

  return {
    revokePending,

    async revoke({ refreshToken, key }, webhookNotification) {
      const hash = await sha256(refreshToken);

      own.set(hash, { key, webhookNotification });
      store([...stored(), hash]);

      await revokePending();
    },
  };
}

function readHash(stored: string): string {
  return stored.includes(',') ? base64url(Uint8Array.from(stored.split(','), Number)) : stored;
}
