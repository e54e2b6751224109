import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import type { ImportRowError } from '../../../../contract/import.js';
import type { Authority } from '../../../auth/authority/authority.js';
import { findByExternalId } from '../../../auth/factors/queries.js';
import type { Tenant } from '../../../core/tenants/tenant.js';
import { newId } from '../../../platform/db/ids.js';
import { emailLock } from '../../../platform/db/transaction.js';
import { ApiError } from '../../../platform/http/api-error.js';
import type { Services } from '../../../platform/services.js';
import { withCheckedFactors } from './checked-factors.js';
import { metadataToStore, type CheckedMember } from './incoming-member.js';
import type { MemberEntry } from './open-source.js';
import { RoleResolver } from './role-resolver.js';
import type { Admitted } from './write-members.js';

export interface BatchPlan {
  admitted: Admitted[];
  skipped: number;
  errors: ImportRowError[];
}

/** Decides about each row of a batch, and changes nothing. `claimed` holds what earlier rows took that is not yet stored. */
export async function planBatch(
  services: Services,
  tenant: Tenant,
  format: string,
  authority: Authority,
  entries: MemberEntry[],
  claimed: Set<string>,
): Promise<BatchPlan> {
  const tenantId = tenant.id;
  const resolver = await RoleResolver.load(services, tenant, authority);
  const stored = await storedKeys(services, tenantId, membersIn(entries));
  const isTaken = (key: string) => stored.has(key) || claimed.has(key);
  const plan: BatchPlan = { admitted: [], skipped: 0, errors: [] };

  for (const entry of entries.map((unchecked) => withCheckedFactors(services, unchecked))) {
    if ('problem' in entry) {
      plan.errors.push({ row: entry.row, message: entry.problem });
      continue;
    }

    const { row, value: member } = entry;

    // Skipping it would drop the row's password and factors without a word.
    if (member !== 'deleted' && member.status !== 'INVITED' && stored.has(keyOf('invited', member.email))) {
      plan.errors.push({
        row,
        message: 'This address has been invited. Withdraw the invitation, and import it again.',
      });
      continue;
    }

    if (member === 'deleted' || isTaken(keyOf(member.email)) || isTaken(importKeyOf(tenantId, member))) {
      plan.skipped += 1;
      continue;
    }

    try {
      const factorKeys = externalFactors([member]).map(({ method, externalId }) => keyOf(method, externalId));

      // They would be waiting in the account of whoever accepts the invitation.
      if (member.status === 'INVITED' && (member.passwordHash || member.factors?.length)) {
        throw new ApiError('invalid_argument', 'A member who is only invited cannot have a password or factors.');
      }

      if (factorKeys.some(isTaken) || new Set(factorKeys).size < factorKeys.length) {
        throw new ApiError('conflict', "One of this member's factors is registered here already.");
      }

      const metadata = metadataToStore(member, format, services.clock.now());
      const grants = resolver.grantsFor(member);
      const newRoles = grants.map(({ role }) => role).filter((role) => resolver.missing.delete(role));

      plan.admitted.push({ id: newId(), importKey: importKeyOf(tenantId, member), member, metadata, grants, newRoles });
      [keyOf(member.email), ...factorKeys].forEach((key) => claimed.add(key));
    } catch (error) {
      if (!(error instanceof ApiError)) {
        throw error;
      }

      plan.errors.push({ row, message: error.message });
    }
  }

  return plan;
}

/** Keeps a sign-up from racing the batch. In the order that a change of email takes its two, so neither waits for ever. */
export async function lockEmails({ config, db }: Services, tenantId: string, entries: MemberEntry[]): Promise<void> {
  if (config.database.kind === 'postgres') {
    const locks = membersIn(entries).map(({ email }) => emailLock(tenantId, email));

    await sql`select pg_advisory_xact_lock(hashtextextended(name, 0)) from unnest(${locks.sort()}::text[]) name`.execute(
      db,
    );
  }
}

async function storedKeys({ db }: Services, tenantId: string, members: CheckedMember[]): Promise<Set<string>> {
  if (members.length === 0) {
    return new Set();
  }

  const emails = members.map(({ email }) => email);
  const importKeys = members.map((member) => importKeyOf(tenantId, member));
  const select = db.selectFrom('members').select(['id', 'importKey', 'email', 'status']);
  const byEmail = await select.where('tenantId', '=', tenantId).where('email', 'in', emails).execute();

  // Members whom the first release imported have the key as their id.
  const byKey = await select
    .where((where) => where('importKey', 'in', importKeys).or('id', 'in', importKeys))
    .execute();
  const keys = new Set([...byEmail.map(({ email }) => keyOf(email)), ...byKey.map((row) => row.importKey ?? row.id)]);

  byEmail.filter(({ status }) => status === 'INVITED').forEach(({ email }) => keys.add(keyOf('invited', email)));

  for (const { method, externalId } of externalFactors(members)) {
    if (await findByExternalId(db, tenantId, method, externalId)) {
      keys.add(keyOf(method, externalId));
    }
  }

  return keys;
}

function membersIn(entries: MemberEntry[]): CheckedMember[] {
  return entries.flatMap((entry) => ('value' in entry && entry.value !== 'deleted' ? entry.value : []));
}

function externalFactors(members: CheckedMember[]): { method: string; externalId: string }[] {
  return members
    .flatMap(({ factors = [] }) => factors)
    .flatMap(({ method, externalId }) => (externalId ? { method, externalId } : []));
}

/** Short and of one length, since a dry run remembers one for every row. */
function keyOf(...parts: string[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest().toString('base64', 0, 15);
}

/**
 * Made from the row, so that a second run still knows a member who has changed their email since the first. It is not
 * their id: a member who was deleted and is imported again must not inherit what is known about the old one.
 */
function importKeyOf(tenantId: string, { sourceId = '', email }: CheckedMember): string {
  const hex = createHash('sha256').update(`${tenantId} ${email} ${sourceId}`).digest('hex');

  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-a${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}
