import { invalidField } from '../../../platform/http/api-error.js';
import { storeHash } from './imported-hash.js';

/** A Firebase project's "password hash parameters". */
export interface HashConfig {
  signerKey: string;
  separator: string;
  rounds: number;
  memoryCost: number;
}

const BASE64 = /^[\w+/-]+=*$/;

/** Reads the settings as Firebase's console shows them, or as JSON. */
export function parseHashConfig(text: string): HashConfig {
  const find = (name: string) =>
    new RegExp(`${name.replaceAll('_', '_?')}["']?\\s*[:=]\\s*["']?([\\w+/=-]*)`, 'i').exec(text)?.[1];

  const setting = (name: string, shape: RegExp) => {
    const value = find(name);

    if (value === undefined || !shape.test(value)) {
      throw invalidField('hashConfig', `has no valid ${name}. Copy all of the password hash parameters from Firebase`);
    }

    return value;
  };

  if ((find('algorithm') ?? 'SCRYPT').toUpperCase() !== 'SCRYPT') {
    throw invalidField('hashConfig', 'must have the algorithm SCRYPT');
  }

  return {
    signerKey: setting('signer_key', BASE64),
    separator: setting('salt_separator', BASE64),
    rounds: Number(setting('rounds', /^\d+$/)),
    memoryCost: Number(setting('mem_cost', /^\d+$/)),
  };
}

export function firebaseHash(config: HashConfig, salt: string, value: string): string {
  const bytes = (text: string) => Buffer.from(text, 'base64');
  const signerKey = bytes(config.signerKey);

  if (salt === '' || bytes(value).length !== signerKey.length) {
    throw invalidField('passwordHash', 'is redacted, has no salt, or was not made with these hash settings');
  }

  return storeHash({
    scheme: 'firebase',
    cost: 2 ** config.memoryCost,
    blockSize: config.rounds,
    salt: Buffer.concat([bytes(salt), bytes(config.separator)]).toString('base64'),
    signerKey: signerKey.toString('base64'),
    value: bytes(value).toString('base64'),
  });
}
