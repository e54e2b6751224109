import type { MemberRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import { forgetWrongTries } from '../attempts/wrong-tries.js';
import { recordEvent } from '../audit/record.js';
import { queueEmail } from '../email/delivery.js';
import { updateMember } from '../members/queries.js';
import { revoke } from '../revocation/revoke.js';

/** Sets a new password, ends all that the old one could have opened, and tells the member. Call it under their lock. */
export async function replacePassword(
  services: Services,
  member: MemberRow,
  passwordHash: string,
  keptSessionId?: string,
): Promise<MemberRow> {
  const { db, clock } = services;
  const { tenantId, email } = member;

  await revoke(services, member, 'password-changed', { exceptSessionId: keptSessionId });
  await forgetWrongTries(services, { tenantId, email, kind: 'password' });
  await queueEmail(services, tenantId, member, { kind: 'password-changed' });
  await recordEvent(services, tenantId, 'password-changed', { memberId: member.id });

  return updateMember(db, member, {
    passwordHash,
    mustChangePassword: null,
    passwordRevoked: null,
    updatedAt: clock.now(),
  });
}
