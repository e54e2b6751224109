import type { MemberRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { recordEvent } from '../audit/record.js';
import { queueEmail } from '../email/delivery.js';
import { revoke } from '../revocation/revoke.js';
import type { Tenant } from '../tenants/tenant.js';
import type { InboxHold } from './inbox-hold.js';
import { dropExpiredInvitation } from './invitations.js';
import { findMemberByEmail, searchTextOf, updateMember } from './queries.js';
import { createRestoreLink, deleteRestoreLinks, openChangesOf } from './restore-links.js';

export interface EmailChange {
  email: string;
  hold: InboxHold;
  /** Whether the old email address is sent the link that undoes the change. */
  allowRestore: boolean;
}

/** Gives a member a new email address, and tells the old one. Call it under the locks of both. */
export async function changeEmail(
  services: Services,
  tenant: Tenant,
  member: MemberRow,
  { email, hold, allowRestore }: EmailChange,
): Promise<MemberRow> {
  const { db, clock } = services;
  const now = clock.now();

  await dropExpiredInvitation(services, tenant.id, email);

  if (await findMemberByEmail(db, tenant.id, email)) {
    throw new ApiError('account_exists', `${email} has an account or an open invitation already.`);
  }

  // A return to an address that could undo the later changes anyway. The thief in between must keep no link.
  const returnsTo = (await openChangesOf(services, member.id)).find((change) => change.email === email);

  if (returnsTo) {
    await deleteRestoreLinks(services, member.id, returnsTo.ordinal + 1);
  }

  const restoreUrl = allowRestore && !returnsTo ? await createRestoreLink(services, tenant, member) : undefined;

  await revoke(services, member, 'email-changed');
  await queueEmail(services, tenant.id, member, { kind: 'email-changed', newEmail: email, restoreUrl });
  await recordEvent(services, tenant.id, 'email-changed', {
    memberId: member.id,
    metadata: { from: member.email, to: email },
  });

  return updateMember(db, member, {
    ...hold,
    email,
    searchText: searchTextOf({ ...member, email }),
    // An import that nobody has proven stays so, along with the doubt about its password.
    emailVerifiedAt: member.emailVerifiedAt === null ? null : now,
    updatedAt: now,
  });
}
