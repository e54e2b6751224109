import type { RequiredAcr } from '../../../contract/account.js';
import { permanentAdmins } from '../../core/roles/last-admin.js';
import { isBuiltIn, resourcesOf } from '../../core/roles/resources.js';
import { ADMIN, USER } from '../../core/roles/roles.js';
import { policyFor } from '../../core/tenants/mfa-policy.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import type { ResourceRow } from '../../platform/db/access-schema.js';
import type { MemberRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import { answerableFactors, loadFactorStatus, type FactorStatus } from '../factors/factor-status.js';
import { wordingFor } from '../factors/factor-wording.js';
import { isSwitchedOn } from '../factors/tenant-factors.js';
import { canMeet, isStrongEnough } from '../step-up/ask.js';

/** Refuses a change after which no admin could undo it. A tenant that is stuck already may still change other things. */
export async function withoutLockingAdminsOut<Result>(
  services: Services,
  tenant: Tenant,
  change: () => Promise<Result>,
): Promise<Result> {
  const before = await obstaclesIn(services, tenant);
  const result = await change();
  const after = await obstaclesIn(services, await services.tenants.requireUncached(services.db, tenant.id));
  const obstacle = [...after].find(([key]) => !before.has(key))?.[1];

  if (obstacle) {
    throw new ApiError('conflict', `No admin could undo this change, so it is refused. ${obstacle}`);
  }

  return result;
}

/** What none of the permanent admins can get past, each in words. */
async function obstaclesIn(services: Services, tenant: Tenant): Promise<Map<string, string>> {
  const resources = await resourcesOf(services.db, tenant.id).where('acr', '!=', 'any').execute();
  const admins = await permanentAdmins(services.db, tenant.id).selectAll('members').execute();
  let unmet = resources.filter(({ key }) => isBuiltIn(key));
  let canSignIn = admins.length === 0;

  if (admins.length === 0) {
    unmet = unmet.filter(({ acr }) => !couldFirstAdminMeet(services, tenant, acr));
  }

  for (const admin of admins) {
    const factorStatus = await lastingStatusOf(services, tenant, admin);

    if (!factorStatus.hasFactor || answerableFactors(factorStatus).length > 0) {
      canSignIn = true;
      unmet = unmet.filter(({ acr }) => !canMeet(services, factorStatus, acr));
    }

    if (canSignIn && unmet.length === 0) {
      break;
    }
  }

  const obstacles = new Map(unmet.map((resource) => [resource.key, describeUnmet(services, resource)]));

  return canSignIn
    ? obstacles
    : new Map([['sign-in', 'No admin would have a second factor to sign in with.'], ...obstacles]);
}

/** An admin's factors as they will be once all expiring roles have ended, without those that no page could use. */
async function lastingStatusOf(services: Services, tenant: Tenant, admin: MemberRow): Promise<FactorStatus> {
  const afterAllExpiries = { ...services, clock: { now: () => Number.MAX_SAFE_INTEGER } };
  const status = await loadFactorStatus(afterAllExpiries, tenant, admin);
  const origins = [...tenant.settings.allowedOrigins, services.config.url];

  const factors = status.factors.map((entry) => {
    const worksOn = services.builtInFactors.find(({ id }) => id === entry.factor.id)?.worksOn ?? (() => true);
    const enrolments = entry.context.enrolments.filter(({ data }) => origins.some((origin) => worksOn(data, origin)));

    return { ...entry, context: { ...entry.context, enrolments } };
  });

  return { ...status, factors };
}

function couldFirstAdminMeet({ factors }: Services, tenant: Tenant, acr: RequiredAcr): boolean {
  const offered = [...factors.values()].filter((factor) => factor.kind === 'primary' && isSwitchedOn(tenant, factor));

  return policyFor(tenant.settings, [ADMIN, USER]) !== 'OFF' && offered.some((factor) => isStrongEnough(factor, acr));
}

function describeUnmet({ builtInFactors }: Services, { key, acr }: ResourceRow): string {
  const needed = wordingFor(builtInFactors, acr).singular;

  return (
    `A step-up for ${key} needs ${needed} (acr: ${acr}), and no admin could use or add one. ` +
    'Check mfaPolicy, the factors that are switched on, allowedOrigins and newFactorDelay, or lower that acr first.'
  );
}
