import type { TokenReply } from '../../contract/sign-in.js';
import { fail, type Reply } from '../reply.js';
import type { Site } from '../site.js';
import type { Transport } from '../transport.js';
import type { DeviceKey, DeviceKeys } from './device-key.js';
import { signProof } from './dpop.js';

const PATH = '/auth/token';
const LOCK_TIMEOUT = 3000;

/** Without locks, each round of racing tabs has one winner. */
const MAX_ROUNDS = 20;

/** What it takes to renew a session. */
export interface Credentials {
  refreshToken: string;
  /** Read from storage on first use. */
  key?: DeviceKey;
  nonce?: string;
}

export type TokenRequest = (credentials: Credentials) => Promise<Reply<TokenReply> | 'key-lost'>;

/** Gives the function that asks the server for an access token. */
export function createTokenRequest(site: Site, send: Transport, keys: DeviceKeys): TokenRequest {
  async function exchange(credentials: Credentials, key: DeviceKey): Promise<Reply<TokenReply>> {
    const body = new URLSearchParams({ grant_type: 'refresh_token', refresh_token: credentials.refreshToken });
    const onNonce = (nonce: string) => (credentials.nonce = nonce);
    const startedAt = performance.now();

    // Another tab may have spent the nonce that this one knows.
    credentials.nonce = (key.isStored && (await keys.loadNonce())) || credentials.nonce;

    for (let round = 1; ; round += 1) {
      const headers = { DPoP: await signProof(key, site.baseUrl + PATH, credentials.nonce) };
      const reply = await send<TokenReply>(PATH, { body, headers, onNonce });

      if (reply.success) {
        if (key.isStored && credentials.nonce) {
          await keys.storeNonce(credentials.nonce);
        }

        return isTokenReply(reply.payload) ? reply : fail('unavailable', 'The answer held no token.');
      }

      // A connection that broke at once is worth one more try before the page is told of an outage.
      const isLostReply = reply.error === 'network' && round === 1 && performance.now() - startedAt < LOCK_TIMEOUT;

      if (!isLostReply && (reply.error !== 'use_dpop_nonce' || round === MAX_ROUNDS)) {
        return reply;
      }
    }
  }

  return async (credentials) => {
    const key = credentials.key ?? (await keys.load());

    if (!key) {
      return key === null ? 'key-lost' : fail('unavailable', "The browser's storage does not answer.");
    }

    credentials.key = key;

    const release = await takeTurn(`ailita ${site.slug}`);

    return exchange(credentials, key).finally(release);
  };
}

/** Lets tabs go one at a time, so that each finds the current nonce. That only saves requests, so it is not insisted on. */
function takeTurn(name: string): Promise<() => void> {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));

  return new Promise<void>((resolve, reject) => {
    const hold = () => {
      resolve();

      return released;
    };

    setTimeout(resolve, LOCK_TIMEOUT);
    navigator.locks.request(name, hold).catch(reject);
  })
    .catch(() => undefined)
    .then(() => release);
}

function isTokenReply(reply: Partial<TokenReply>): boolean {
  return typeof reply.access_token === 'string' && Number(reply.expires_in) > 0 && Boolean(reply.member?.id);
}
