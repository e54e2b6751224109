import { sql } from 'kysely';
import { isPermanentAdmin, type Authority } from '../../../auth/authority/authority.js';
import type { Tenant } from '../../../core/tenants/tenant.js';
import { emailLock } from '../../../platform/db/transaction.js';
import type { Services } from '../../../platform/services.js';
import { BatchPlanner, type BatchPlan } from './batch-planner.js';
import { withCheckedFactors } from './checked-factors.js';
import type { CheckedMember } from './incoming-member.js';
import type { MemberEntry } from './open-source.js';
import { RoleResolver } from './role-resolver.js';
import { findStored } from './stored-members.js';

/** Decides about each row of a batch, and changes nothing. `claimed` holds what earlier rows took that is not yet stored. */
export async function planBatch(
  services: Services,
  tenant: Tenant,
  authority: Authority,
  entries: MemberEntry[],
  claimed: Set<string>,
): Promise<BatchPlan> {
  const planner = new BatchPlanner({
    tenantId: tenant.id,
    now: services.clock.now(),
    resolver: await RoleResolver.load(services, tenant, authority),
    stored: await findStored(services, tenant.id, membersIn(entries)),
    claimed,
    isPermanentAdmin: isPermanentAdmin(authority),
  });

  entries.forEach((entry) => planner.add(withCheckedFactors(services, entry)));

  return planner.plan;
}

/** Keeps a sign-up from racing the batch. In the order that a change of email address takes its two, so neither waits for ever. */
export async function lockEmails({ config, db }: Services, tenantId: string, entries: MemberEntry[]): Promise<void> {
  if (config.database.kind === 'postgres') {
    const locks = membersIn(entries).map(({ email }) => emailLock(tenantId, email));

    await sql`select pg_advisory_xact_lock(hashtextextended(name, 0)) from unnest(${locks.sort()}::text[]) name`.execute(
      db,
    );
  }
}

function membersIn(entries: MemberEntry[]): CheckedMember[] {
  return entries.flatMap((entry) => ('value' in entry && typeof entry.value === 'object' ? entry.value : []));
}
