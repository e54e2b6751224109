import { DAY } from '../../platform/clock.js';
import type { EmailChangeRow } from '../../platform/db/email-change-schema.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { hashToken, randomToken } from '../../platform/vault/tokens.js';
import { linkTo, type Tenant } from '../tenants/tenant.js';

// The link that undoes a change of email address is its old owner's. Nothing that is done in the account ends it, and an
// earlier link outranks a later one.

const LIFETIME = 7 * DAY;

function open({ db, clock }: Services) {
  return db.selectFrom('emailChanges').selectAll().where('expiresAt', '>', clock.now());
}

/** The member's changes that can still be undone, the earliest first. */
export function openChangesOf(services: Services, memberId: string): Promise<EmailChangeRow[]> {
  return open(services).where('memberId', '=', memberId).orderBy('ordinal').execute();
}

/** Notes the account as it is before a change, and gives the link back to that. Call it under the member's lock. */
export async function createRestoreLink(services: Services, tenant: Tenant, member: MemberRow): Promise<string> {
  const { db, clock, config } = services;
  const token = randomToken();
  const latest = (await openChangesOf(services, member.id)).at(-1);
  const enrolments = await db.selectFrom('enrolments').select('id').where('memberId', '=', member.id).execute();

  const row: EmailChangeRow = {
    id: hashToken(token),
    tenantId: tenant.id,
    memberId: member.id,
    ordinal: (latest?.ordinal ?? 0) + 1,
    expiresAt: clock.now() + LIFETIME,
    email: member.email,
    passwordHash: member.passwordHash,
    heldEmail: member.heldEmail ?? null,
    heldUntil: member.heldUntil ?? null,
    enrolmentIds: JSON.stringify(enrolments.map(({ id }) => id)),
  };

  await db.insertInto('emailChanges').values(row).execute();

  return linkTo(config, tenant, `ailita-restore=${token}`);
}

/** Refuses a link that is unknown, spent, outranked or expired. Looking spends nothing. */
export async function requireOpenChange(services: Services, tenantId: string, token: string): Promise<EmailChangeRow> {
  const change = await open(services)
    .where('tenantId', '=', tenantId)
    .where('id', '=', hashToken(token))
    .executeTakeFirst();

  if (!change) {
    throw new ApiError('invalid_link', 'This link was used already or is no longer valid. Contact the site for help.');
  }

  return change;
}

/** Ends the member's links from this one on, by default all. */
export async function deleteRestoreLinks({ db }: Services, memberId: string, fromOrdinal = 0): Promise<void> {
  await db.deleteFrom('emailChanges').where('memberId', '=', memberId).where('ordinal', '>=', fromOrdinal).execute();
}
