import { VerifyError } from './verify-error.js';

export interface Refusal {
  status: number;
  headers: Record<string, string>;
  body: string;
}

export function bearerToken(authorization: string | null | undefined): string | undefined {
  return /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1];
}

/** The answer to a request whose token was not accepted (RFC 6750). Any other error is thrown on. */
export function refusalFor(error: unknown): Refusal {
  if (!(error instanceof VerifyError)) {
    throw error;
  }

  const headers = { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' };
  const body = JSON.stringify({ error: error.code, message: error.message });

  // Not 401: the token may well be good, and the page would refresh it in vain.
  if (error.code === 'keys_unavailable' || error.code === 'unavailable') {
    return { status: 503, headers: { ...headers, 'Retry-After': '5' }, body };
  }

  const challenge = error.code === 'missing_token' ? 'Bearer' : 'Bearer error="invalid_token"';

  return { status: 401, headers: { ...headers, 'WWW-Authenticate': challenge }, body };
}
