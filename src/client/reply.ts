import type { ErrorCode } from '../contract/api-response.js';
import type { ErrorDetails } from '../contract/errors.js';
import type { AuthState } from '../contract/events.js';
import type { Site } from './site.js';

export interface Success<Payload> {
  success: true;
  payload: Payload;
  status?: number;
}

export interface Failure extends ErrorDetails {
  success: false;
  error: ErrorCode;
  message: string;
  status?: number;
}

/** The outcome of a call. Unlike the public `ApiResponse`, it has a payload only if it succeeded. */
export type Reply<Payload> = Success<Payload> | Failure;

export function succeed<Payload>(payload: Payload): Success<Payload> {
  return { success: true, payload };
}

export function fail(error: ErrorCode, message: string): Failure {
  return { success: false, error, message };
}

export const CANCELLED = /* @__PURE__ */ fail('cancelled', 'The modal was closed.');
export const SIGNED_OUT = /* @__PURE__ */ fail('unauthenticated', 'Nobody is signed in. Call openLoginModal() first.');
export const NO_TOKEN = /* @__PURE__ */ fail('network', 'The session could not be renewed just now. Try again.');

/** Why a page in this state has no token to give. */
export function withoutToken({ status }: AuthState): Failure {
  return status === 'unauthenticated' ? SIGNED_OUT : NO_TOKEN;
}

/** A page cannot tell an outage from a file that is gone, as on a static host or long after an upgrade. */
export function cannotLoad({ baseUrl }: Site): Failure {
  const message = `Check your connection and that ${baseUrl} is running, or reload the page.`;

  return { ...fail('network', message), reason: 'not_loaded' };
}

export function toError({ error, message }: Failure): Error {
  return Object.assign(new Error(message), { code: error });
}
