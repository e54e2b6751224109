import { createRemoteJWKSet, errors, type JWTVerifyGetKey } from 'jose';
import { VerifyError } from './verify-error.js';

/** By URL, so that callers who pass fresh options with every token still share one download. */
const keySets = new Map<string, JWTVerifyGetKey>();

/** The keys at this URL. They are kept for ten minutes, and fetched again sooner when a token names a new one. */
export function tenantKeys(url: string): JWTVerifyGetKey {
  const keys = keySets.get(url) ?? remoteKeys(url);

  keySets.set(url, keys);

  return keys;
}

function remoteKeys(url: string): JWTVerifyGetKey {
  // After a rotation, tokens are refused until the keys may be fetched again. jose would wait 30 seconds.
  const findKey = createRemoteJWKSet(new URL(url), { cooldownDuration: 1000 });

  return async (header, token) => {
    try {
      return await findKey(header, token);
    } catch (cause) {
      if (cause instanceof errors.JWKSNoMatchingKey || cause instanceof errors.JWKSMultipleMatchingKeys) {
        throw cause;
      }

      throw new VerifyError('keys_unavailable', `The tenant's keys could not be fetched from ${url}.`, { cause });
    }
  };
}
