import { updateStored } from './key-store.js';

/** The browser's key, to which its refresh tokens are bound. */
export interface DeviceKey {
  pair: CryptoKeyPair;
  /** False for a key that lives as long as this page, because storage failed. */
  isStored: boolean;
}

export interface DeviceKeys {
  /** The stored key. Null if it is gone, and undefined if storage could not be read, which may pass. */
  load(): Promise<DeviceKey | null | undefined>;
  /** The stored key, else a new one. */
  ensure(): Promise<DeviceKey>;
  loadNonce(): Promise<string | undefined>;
  storeNonce(nonce: string): Promise<unknown>;
}

export function createDeviceKeys(slug: string): DeviceKeys {
  const keyName = `${slug} key`;
  const nonceName = `${slug} nonce`;
  let spare: Promise<CryptoKeyPair> | undefined;

  return {
    async load() {
      const stored = await updateStored(keyName);

      return stored && (isKeyPair(stored.value) ? { pair: stored.value, isStored: true } : null);
    },

    async ensure() {
      // Not extractable: a script on the page can sign with it, but cannot carry it off.
      spare ??= crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, false, ['sign']);

      const pair = await spare;
      const stored = (await updateStored(keyName, (value) => (isKeyPair(value) ? value : pair)))?.value;

      return isKeyPair(stored) ? { pair: stored, isStored: true } : { pair, isStored: false };
    },

    async loadNonce() {
      const nonce = (await updateStored(nonceName))?.value;

      return typeof nonce === 'string' ? nonce.slice(0, 100) : undefined;
    },

    storeNonce: (nonce) => updateStored(nonceName, () => nonce),
  };
}

function isKeyPair(value: unknown): value is CryptoKeyPair {
  const { privateKey, publicKey } = Object(value);

  return [privateKey, publicKey].every((key) => key instanceof CryptoKey && key.algorithm.name === 'ECDSA');
}
