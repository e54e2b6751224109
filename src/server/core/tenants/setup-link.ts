import { DAY } from '../../platform/clock.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { hashToken, randomToken } from '../../platform/vault/tokens.js';
import { linkTo, type Tenant } from './tenant.js';

const LINK_LIFETIME = 7 * DAY;

/** Makes the link with which the first admin creates their account. It replaces any earlier one. */
export async function createSetupLink({ db, clock, config }: Services, tenant: Tenant): Promise<string> {
  if (tenant.adminUserId) {
    throw new ApiError('conflict', `"${tenant.slug}" has an admin already. Add another with "ailita member create".`);
  }

  const token = randomToken();
  const link = { hash: hashToken(token), expiresAt: clock.now() + LINK_LIFETIME };

  await db
    .insertInto('setupLinks')
    .values({ tenantId: tenant.id, ...link })
    .onConflict((conflict) => conflict.column('tenantId').doUpdateSet(link))
    .execute();

  return linkTo(config, tenant, `ailita-setup=${token}`);
}

/** Refuses a link that is unknown, spent or expired. Looking spends nothing. */
export async function checkSetupLink({ db, clock }: Services, tenantId: string, hash: string): Promise<void> {
  const link = await db
    .selectFrom('setupLinks')
    .select('hash')
    .where('tenantId', '=', tenantId)
    .where('hash', '=', hash)
    .where('expiresAt', '>', clock.now())
    .executeTakeFirst();

  if (!link) {
    throw invalidLink();
  }
}

/** Of two people who race with one link, one gets to delete it. */
export async function spendSetupLink({ db, clock }: Services, tenantId: string, hash: string): Promise<void> {
  const { numDeletedRows } = await db
    .deleteFrom('setupLinks')
    .where('tenantId', '=', tenantId)
    .where('hash', '=', hash)
    .where('expiresAt', '>', clock.now())
    .executeTakeFirstOrThrow();

  if (numDeletedRows !== 1n) {
    throw invalidLink();
  }
}

/** However the tenant got its first admin, the set-up link has then served its purpose. */
export async function recordAdmin({ db }: Services, tenantId: string, memberId: string): Promise<void> {
  const member = await db.selectFrom('members').select('status').where('id', '=', memberId).executeTakeFirst();

  // One who cannot sign in, or not yet, must not use the link up.
  if (member?.status !== 'ACTIVE') {
    return;
  }

  await db.deleteFrom('setupLinks').where('tenantId', '=', tenantId).execute();
  await db
    .updateTable('tenants')
    .set({ adminUserId: memberId })
    .where('id', '=', tenantId)
    .where('adminUserId', 'is', null)
    .execute();
}

function invalidLink(): ApiError {
  return new ApiError(
    'invalid_link',
    'This set-up link was used already, has expired or is incomplete. "ailita tenant setup-link" makes a new one.',
  );
}
