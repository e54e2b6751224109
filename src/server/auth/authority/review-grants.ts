import { showName } from '../../../contract/names.js';
import type { Matrix } from '../../../contract/permissions.js';
import type { MfaPolicy } from '../../../contract/tenant.js';
import { endOf, entriesOf, levelsAt, mfaPolicyAt, rankAt, turningPoints, type Grant } from '../../core/roles/grants.js';
import { isLessStrict } from '../../core/roles/matrix.js';
import { isBuiltIn } from '../../core/roles/resources.js';
import { ADMIN_PRIORITY, USER } from '../../core/roles/roles.js';
import { strictestPolicy } from '../../core/tenants/mfa-policy.js';
import { toIsoDate } from '../../platform/clock.js';
import { ApiError } from '../../platform/http/api-error.js';
import { limitAt, requireAdmin, requireEndBy, requireRank, type Authority } from './authority.js';

/** One member's grants on both sides of a change, each with its role as it was at the time. */
export interface GrantChange {
  memberId?: string;
  before: Grant[];
  after: Grant[];
}

/** The rule: a member gains nothing, now or after any expiry, that the caller does not hold themselves at that time. */
export function requireNoExcess(authority: Authority, change: GrantChange): void {
  for (const grant of change.after.filter((candidate) => isNewOrLonger(candidate, change.before))) {
    requireMayGrant(authority, grant, change.memberId);
  }

  for (const time of turningPoints([...change.before, ...change.after, ...authority.grants], authority.now)) {
    requireNoExcessAt(authority, change, time);
  }
}

/** Refuses levels that the caller does not have now, and that were not there before. */
export function requireWithinLimit(authority: Authority, levels: Matrix, before: Matrix = {}): void {
  const limit = limitAt(authority, authority.now);
  const excess = gainsOf(levels, before).find((gain) => isLessStrict(gain.level, limit(gain.resourceKey, gain.action)));

  if (excess) {
    throw new ApiError(
      'forbidden',
      `You cannot allow more than you may do yourself: ${excess.action} on ${excess.resourceKey}.`,
    );
  }
}

/** Taking a role from someone also takes its two-factor policy, which guards whatever else they can administer. */
export function requirePolicyKept(authority: Authority, { before, after }: GrantChange): void {
  for (const time of turningPoints([...before, ...after], authority.now)) {
    const [earlier, later] = [
      mfaPolicyAt(authority.mfaPolicy, before, time),
      mfaPolicyAt(authority.mfaPolicy, after, time),
    ];

    if (isWeaker(later, earlier) && entriesOf(levelsAt(after, time)).some(isAdministrative)) {
      requireAdmin(authority, 'weaken the two-factor policy of someone who can administer this site');
    }
  }
}

function isNewOrLonger(grant: Grant, before: Grant[]): boolean {
  return !before.some((earlier) => earlier.role.id === grant.role.id && endOf(earlier) >= endOf(grant));
}

/** A role is also judged by itself, since another that hides its levels today can be taken away tomorrow. */
function requireMayGrant(authority: Authority, grant: Grant, memberId: string | undefined): void {
  const { role } = grant;
  const what = `The role ${showName(role.name)}`;

  // Everyone gets USER, so it is judged only together with their other roles.
  if (role.name === USER) {
    return;
  }

  requireRank(authority, role.priority, what);
  requireWithinLimit(authority, role.levels);

  if (role.priority === authority.priority || (memberId !== undefined && memberId === authority.memberId)) {
    requireEndBy(authority.until, grant, what);
  }
}

function requireNoExcessAt(authority: Authority, { before, after }: GrantChange, time: number): void {
  // An admin could have given themselves anything.
  if (rankAt(before, time) === ADMIN_PRIORITY) {
    return;
  }

  const [earlier, later] = [levelsAt(before, time), levelsAt(after, time)];
  const gains = gainsOf(later, earlier);
  const limit = limitAt(authority, time);
  const excess = gains.find(({ resourceKey, action, level }) => isLessStrict(level, limit(resourceKey, action)));

  requireWithinLimit(authority, later, earlier);

  if (excess) {
    throw new ApiError(
      'forbidden',
      `This would allow ${excess.action} on ${excess.resourceKey} after ${toIsoDate(time)}, ` +
        'when you may no longer do that yourself.',
    );
  }

  // Rank decides on whom an administrative permission can be used, so the two count together.
  const rank = rankAt(after, time);
  const reachesFurther = (rank < rankAt(before, time) ? entriesOf(later) : gains).some(isAdministrative);

  if (reachesFurther && rank < rankAt(authority.grants, time)) {
    throw new ApiError('forbidden', 'This would let someone administer from a higher rank than yours, now or later.');
  }

  // Otherwise a copy of the caller's role, under another name, would be a way around its policy.
  const ownPolicy = mfaPolicyAt(authority.mfaPolicy, authority.grants, authority.now);

  if (reachesFurther && isWeaker(mfaPolicyAt(authority.mfaPolicy, after, time), ownPolicy)) {
    requireAdmin(authority, `let someone administer under a weaker two-factor policy than your own, ${ownPolicy}`);
  }
}

/** Refuses to take a level from a member who outranks the caller. */
export function requireNoLossAbove(authority: Authority, { before, after }: GrantChange): void {
  if (gainsOf(levelsAt(before, authority.now), levelsAt(after, authority.now)).length > 0) {
    requireRank(authority, rankAt(before, authority.now), 'A member who would lose a permission');
  }
}

function isWeaker(policy: MfaPolicy, other: MfaPolicy): boolean {
  return strictestPolicy([policy, other]) !== policy;
}

function gainsOf(levels: Matrix, before: Matrix) {
  return entriesOf(levels).filter(({ resourceKey, action, level }) =>
    isLessStrict(level, before[resourceKey]?.[action]),
  );
}

function isAdministrative({ resourceKey, action, level }: ReturnType<typeof entriesOf>[number]): boolean {
  return isBuiltIn(resourceKey) && action !== 'read' && level !== 0;
}
