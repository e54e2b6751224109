import { HOUR } from '../../platform/clock.js';
import type { MemberRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';

// A password thief can change the email address to their own. So after a change on a password alone the new inbox is on
// hold: it signs in, but a first factor or a step-up needs the old one.

const HOLD_FOR = 72 * HOUR;

export type InboxHold = Required<Pick<MemberRow, 'heldEmail' | 'heldUntil'>>;

export const NO_HOLD: InboxHold = { heldEmail: null, heldUntil: null };

/** The earlier email address that stands in for the member's own, while there is a hold. */
export function heldEmailOf({ clock }: Services, { heldEmail, heldUntil }: Partial<InboxHold>): string | undefined {
  return heldEmail && (heldUntil ?? 0) > clock.now() ? heldEmail : undefined;
}

/** The hold after a change on a password alone. A further change keeps the first address, and starts the time again. */
export function holdAfterChange(services: Services, member: MemberRow, newEmail: string): InboxHold {
  const heldEmail = heldEmailOf(services, member) ?? member.email;

  return heldEmail === newEmail ? NO_HOLD : { heldEmail, heldUntil: services.clock.now() + HOLD_FOR };
}

/** Enough of an email address for its owner to know it. */
export function maskEmail(email: string): string {
  const [first] = email;

  return `${first}•••${email.slice(email.lastIndexOf('@'))}`;
}
