import type { CompletedStep } from '../../contract/sign-in.js';
import { sha256 } from './dpop.js';
import { updateStored } from './key-store.js';

export type Trust = NonNullable<CompletedStep['trust']>;

/** Reads, or first writes, what proves this browser trusted for an email address. The email itself is not kept. */
export async function storedTrust(slug: string, email: string, trust?: Trust): Promise<Trust | undefined> {
  const name = `${slug} trust ${await sha256(email.normalize('NFKC').trim().toLowerCase())}`;
  const { token, nonce } = Object((await updateStored(name, trust && (() => trust)))?.value);

  return typeof token === 'string' && typeof nonce === 'string' ? { token, nonce } : undefined;
}
