import { deleteChallengesOf } from '../../auth/challenges/queries.js';
import type { MemberRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import { forgetWrongTries } from '../attempts/wrong-tries.js';
import { recordEvent } from '../audit/record.js';
import { deletePersonalTokens } from '../credentials/personal-tokens.js';
import { deleteTrustedBrowsers } from '../credentials/trusted-browsers.js';
import { queueMail } from '../email/delivery.js';
import { updateMember } from '../members/queries.js';
import { revokeSessions } from '../sessions/queries.js';

/** Sets a new password, ends all that the old one could have opened, and tells the member. Call it under their lock. */
export async function replacePassword(
  services: Services,
  member: MemberRow,
  passwordHash: string,
  keptSessionId?: string,
): Promise<MemberRow> {
  const { db, clock } = services;
  const { tenantId, email } = member;

  await revokeSessions(services, member, { except: keptSessionId });
  await deletePersonalTokens(services, member);
  await deleteTrustedBrowsers(services, member);
  await deleteChallengesOf(db, member);
  await forgetWrongTries(services, { tenantId, email, kind: 'password' });
  await queueMail(services, tenantId, member, { kind: 'password-changed' });
  await recordEvent(services, tenantId, 'password-changed', { memberId: member.id });

  return updateMember(db, member, { passwordHash, mustChangePassword: null, updatedAt: clock.now() });
}
