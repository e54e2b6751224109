import type { JWK } from 'jose';
import { calculateJwkThumbprint } from 'jose/jwk/thumbprint';
import { exportJWK } from 'jose/key/export';
import { generateKeyPair } from 'jose/key/generate/keypair';
import { importJWK } from 'jose/key/import';
import { SIGNING_ALGORITHM } from '../../../contract/access-token.js';
import type { SigningKeyRow } from '../../platform/db/schema.js';
import type { EncryptedColumn } from '../../platform/vault/encrypted-column.js';
import type { Vault } from '../../platform/vault/vault.js';

type ImportedKey = ReturnType<typeof importJWK>;

declare module '../../platform/services.js' {
  interface Services {
    keyring: Keyring;
  }
}

export const PRIVATE_SIGNING_KEY: EncryptedColumn = { table: 'signing_keys', column: 'sealed_private_jwk', placeOf };

/** Makes tenants' signing keys, and keeps them imported. A key's id is its thumbprint, so an entry never goes stale. */
export class Keyring {
  readonly #imported = new Map<string, ImportedKey>();

  constructor(private readonly vault: Vault) {}

  async generate(tenantId: string, now: number): Promise<SigningKeyRow> {
    const pair = await generateKeyPair(SIGNING_ALGORITHM, { extractable: true });
    const { kty, crv, x, y } = await exportJWK(pair.publicKey);
    const kid = await calculateJwkThumbprint(pair.publicKey);

    return {
      id: kid,
      tenantId,
      publicJwk: JSON.stringify({ kty, crv, x, y, alg: SIGNING_ALGORITHM, kid }),
      sealedPrivateJwk: this.vault.seal(placeOf(kid), await exportJWK(pair.privateKey)),
      createdAt: now,
    };
  }

  privateKey(key: SigningKeyRow): ImportedKey {
    return this.#import(`private ${key.id}`, () => this.vault.open<JWK>(placeOf(key.id), key.sealedPrivateJwk));
  }

  publicKey(key: SigningKeyRow): ImportedKey {
    return this.#import(`public ${key.id}`, () => JSON.parse(key.publicJwk));
  }

  #import(name: string, read: () => JWK): ImportedKey {
    const key = this.#imported.get(name) ?? importJWK(read(), SIGNING_ALGORITHM);

    this.#imported.set(name, key);

    return key;
  }
}

function placeOf(kid: string): string {
  return `signing key ${kid}`;
}
