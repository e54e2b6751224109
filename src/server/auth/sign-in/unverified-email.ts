import { forgetWrongTries } from '../../core/attempts/wrong-tries.js';
import { recordEvent } from '../../core/audit/record.js';
import { updateMember } from '../../core/members/queries.js';
import { revoke } from '../../core/revocation/revoke.js';
import type { MemberRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import { recordMethods } from '../factors/queries.js';
import type { SignInProgress } from './progress.js';

/**
 * Marks an imported email as proven, if this flow has proven the inbox. Unless it has proven the imported password too,
 * that and the factors go: whoever set them at the source may have been squatting on the email. Call it under the
 * email's lock, before the flow asks for a factor or sets a password.
 */
export async function markEmailVerified(
  services: Services,
  progress: SignInProgress,
  member: MemberRow,
): Promise<MemberRow> {
  if (member.emailVerifiedAt !== null || !progress.proofs.some(({ kind }) => kind === 'mailbox')) {
    return member;
  }

  const { db, clock } = services;
  const { tenantId, email } = member;
  // A password that is being chosen counts among the proofs, and says nothing of the imported one.
  const knowsPassword = !progress.passwordHash && progress.proofs.some(({ kind }) => kind === 'password');
  const dropsCredentials = !knowsPassword && (member.passwordHash !== null || member.factorMethods !== '[]');

  if (dropsCredentials) {
    await revoke(services, member, 'import-distrusted');
    await recordMethods(services, member);
    await updateMember(db, member, { passwordHash: null, defaultMethod: null });
    await forgetWrongTries(services, { tenantId, email, kind: 'password' });
  }

  await recordEvent(services, tenantId, 'email-verified', {
    memberId: member.id,
    metadata: { droppedCredentials: dropsCredentials },
  });

  return updateMember(db, member, { emailVerifiedAt: clock.now(), updatedAt: clock.now() });
}
