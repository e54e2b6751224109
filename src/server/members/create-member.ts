import { z } from 'zod';
import type { Member } from '../../contract/member.js';
import { emailAddress, password, personName } from '../../contract/schemas/fields.js';
import { grantRole, USER } from '../access/roles.js';
import { addressLock, inTransaction } from '../db/transaction.js';
import { parseInput } from '../http/parse-input.js';
import type { Services } from '../services.js';
import type { Tenant } from '../tenants/tenant.js';
import { describeMember } from './describe-member.js';
import { normaliseEmail } from './email-address.js';
import { hashNewPassword } from './passwords.js';
import { insertMember } from './queries.js';

const newMember = z.object({
  email: emailAddress,
  firstName: personName.default(''),
  lastName: personName.default(''),
  password: password.optional(),
  role: z.string().default(USER),
});

/** Creates a member on the operator's word that the address is theirs. */
export async function createMember(
  services: Services,
  tenant: Tenant,
  input: z.input<typeof newMember>,
): Promise<Member> {
  const { password, role, ...profile } = parseInput(newMember, input);
  const email = normaliseEmail(profile.email);
  const passwordHash = password === undefined ? null : await hashNewPassword(password);

  return inTransaction(services, addressLock(tenant.id, email), async (transaction) => {
    const member = await insertMember(transaction, tenant.id, { ...profile, email, passwordHash });

    await grantRole(transaction, tenant.id, member.id, role);

    return describeMember(transaction, tenant, member);
  });
}
