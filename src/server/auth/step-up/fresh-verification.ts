import type { ErrorDetails } from '../../../contract/errors.js';
import type { SignedIn } from '../../core/sessions/authenticate.js';
import { SECOND } from '../../platform/clock.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { findSufficient, hasProvenInbox, verificationsOf } from '../challenges/verifications.js';
import type { FactorStatus } from '../factors/factor-status.js';

export const FRESH_FOR = 300 * SECOND;

/** Refuses unless the member has, in the last five minutes, presented the best that they have. A waived prompt is nothing. */
export function requireFreshVerification(
  { clock }: Services,
  { session }: Pick<SignedIn, 'session'>,
  factorStatus: FactorStatus,
  { mailbox = false } = {},
): void {
  const verifications = verificationsOf(session);
  const lacksInbox = mailbox && !hasProvenInbox(verifications);

  if (!lacksInbox && findSufficient(verifications, factorStatus, { acr: 'any', since: clock.now() - FRESH_FOR })) {
    return;
  }

  const message = lacksInbox
    ? 'A first factor needs the mailbox proven in this session. POST /auth/step-up with { "mailbox": true } does that.'
    : 'This needs a verification from the last five minutes. POST /auth/step-up makes one.';

  throw stepUpRequired(message, { reason: lacksInbox ? 'mailbox' : undefined }, FRESH_FOR / SECOND);
}

/** RFC 9470's challenge. */
export function stepUpRequired(message: string, details: ErrorDetails, maxAge?: number): ApiError {
  const { resource, action } = details;
  const parameters = Object.entries({ error: 'insufficient_user_authentication', max_age: maxAge, resource, action });
  const challenge = parameters.flatMap(([name, value]) => (value === undefined ? [] : `${name}="${value}"`)).join(', ');

  return new ApiError('insufficient_user_authentication', message, details, {
    'WWW-Authenticate': `Bearer ${challenge}`,
  });
}
