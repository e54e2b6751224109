import type { GetCurrentMemberFailureReason as Reason } from '../contract/browser.js';

export type GetCurrentMemberFailureReason = Reason;

/** Each `error` of `getCurrentMember`, under both usual spellings of an enum's member. */
export const GetCurrentMemberFailureReason = {
  Unauthenticated: 'unauthenticated',
  NotFound: 'not_found',
  Revoked: 'revoked',
  Transient: 'transient',
  Error: 'error',

  UNAUTHENTICATED: 'unauthenticated',
  NOT_FOUND: 'not_found',
  REVOKED: 'revoked',
  TRANSIENT: 'transient',
  ERROR: 'error',
} as const satisfies Record<string, Reason>;
