import { recordEvent } from '../audit/record.js';
import { deletePersonalTokens } from '../account/personal-tokens.js';
import { deleteTrustedBrowsers } from '../account/trusted-browsers.js';
import { deleteChallengesOf } from '../challenges/queries.js';
import { forgetWrongTries } from '../challenges/wrong-tries.js';
import type { MemberRow } from '../db/schema.js';
import { queueMail } from '../mail/delivery.js';
import type { Services } from '../services.js';
import { revokeSessions } from '../sessions/queries.js';
import { updateMember } from './queries.js';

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
