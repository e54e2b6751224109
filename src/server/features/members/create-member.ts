import type { z } from 'zod';
import type { Member } from '../../../contract/member.js';
import { newMember } from '../../../contract/schemas/administration.js';
import type { Administrator } from '../../auth/authority/authority.js';
import { changeAccess } from '../../auth/authority/change-access.js';
import { describeMember } from '../../core/members/describe-member.js';
import { normaliseEmail } from '../../core/members/email-address.js';
import { dropExpiredInvitation } from '../../core/members/invitations.js';
import { findMemberByEmail, insertMember, membersOf, type NewMember } from '../../core/members/queries.js';
import { hashNewPassword } from '../../core/passwords/passwords.js';
import { grantRole } from '../../core/roles/roles.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { emailLock, inTransaction, takeLock } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import { parseInput } from '../../platform/http/parse-input.js';
import type { Services } from '../../platform/services.js';

/** Creates a member on the operator's word that the email address is theirs. */
export async function createMember(
  services: Services,
  tenant: Tenant,
  input: z.input<typeof newMember>,
): Promise<Member> {
  const parsed = parseInput(newMember, input);
  const details = await detailsOf(services, parsed);

  return inTransaction(services, emailLock(tenant.id, details.email), (locked) =>
    store(locked, tenant, details, parsed.role),
  );
}

/** The same for an admin or a key, whose authority bounds what the member gets. */
export async function createMemberAs(
  services: Services,
  administrator: Administrator,
  input: z.output<typeof newMember>,
): Promise<Member> {
  const { tenant } = administrator;
  const details = await detailsOf(services, input);

  return changeAccess(services, administrator, async (locked) => {
    await takeLock(locked, emailLock(tenant.id, details.email));

    return store(locked, tenant, details, input.role);
  });
}

async function detailsOf(
  services: Services,
  { email, firstName, lastName, phone, password, externalId, metadata = {} }: z.output<typeof newMember>,
): Promise<NewMember> {
  return {
    email: normaliseEmail(email),
    firstName,
    lastName,
    phone: phone || null,
    externalId: externalId ?? null,
    metadata: JSON.stringify(metadata),
    passwordHash: password === undefined ? null : await hashNewPassword(services, password),
  };
}

async function store(services: Services, tenant: Tenant, details: NewMember, role: string): Promise<Member> {
  await dropExpiredInvitation(services, tenant.id, details.email);

  // Whoever sets the password would get the role that someone else was invited to.
  if ((await findMemberByEmail(services.db, tenant.id, details.email))?.status === 'INVITED') {
    throw new ApiError('account_exists', `${details.email} has been invited. Withdraw the invitation first.`);
  }

  await requireFreeExternalId(services, tenant, details);

  const member = await insertMember(services, tenant.id, details);

  await grantRole(services, tenant.id, member.id, role);

  return describeMember(services, tenant, member);
}

/** The host finds a member's data by it, so two members must never share one. */
async function requireFreeExternalId(
  { db }: Services,
  tenant: Tenant,
  { email, externalId }: NewMember,
): Promise<void> {
  const holder = externalId && (await membersOf(db, tenant.id).where('externalId', '=', externalId).executeTakeFirst());

  if (holder && holder.email !== email) {
    throw new ApiError('conflict', 'Another member has this externalId.', {
      fields: { externalId: 'belongs to another member' },
    });
  }
}
