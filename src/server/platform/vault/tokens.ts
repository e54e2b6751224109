import { hash, randomBytes, timingSafeEqual } from 'node:crypto';

/** A random secret. The prefix tells people and secret scanners what it is. */
export function randomToken(prefix = '', bytes = 32): string {
  return prefix + randomBytes(bytes).toString('base64url');
}

/** What is stored in a token's place. Tokens are too long to guess, so the hash needs no key. */
export function hashToken(token: string): string {
  return hash('sha256', token, 'base64url');
}

/** Compares in constant time. */
export function hashesMatch(left: string, right: string): boolean {
  return left.length === right.length && timingSafeEqual(Buffer.from(left), Buffer.from(right));
}
