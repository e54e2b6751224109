import type { DeviceKey } from './device-key.js';

export async function sha256(text: string): Promise<string> {
  return base64url(await crypto.subtle.digest('SHA-256', utf8(text)));
}

/** The key's thumbprint (RFC 7638). */
export async function thumbprint(key: DeviceKey): Promise<string> {
  return sha256(JSON.stringify(await publicJwk(key)));
}

/** A DPoP proof (RFC 9449) for a POST to `url`. */
export async function signProof(key: DeviceKey, url: string, nonce?: string): Promise<string> {
  const header = { typ: 'dpop+jwt', alg: 'ES256', jwk: await publicJwk(key) };
  const claims = { jti: crypto.randomUUID(), htm: 'POST', htu: url, iat: Math.floor(Date.now() / 1000), nonce };
  const content = [header, claims].map((part) => base64url(utf8(JSON.stringify(part)))).join('.');
  const signature = await crypto.subtle.sign({ name: 'ECDSA', hash: 'SHA-256' }, key.pair.privateKey, utf8(content));

  return `${content}.${base64url(signature)}`;
}

/** The members in the order that a thumbprint needs. */
async function publicJwk({ pair }: DeviceKey): Promise<JsonWebKey> {
  const { crv, kty, x, y } = await crypto.subtle.exportKey('jwk', pair.publicKey);

  return { crv, kty, x, y };
}

function utf8(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(text);
}

export function base64url(bytes: ArrayBuffer | Uint8Array): string {
  return btoa(String.fromCharCode(...new Uint8Array(bytes)))
    .replace(/\+/g, '-')
    .replace(/\//g, '_')
    .replace(/=/g, '');
}
