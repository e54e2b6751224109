import type { Action, Matrix } from '../../contract/permissions.js';
import type { ApiKeyRow, MemberRow } from '../db/schema.js';
import { inTransaction } from '../db/transaction.js';
import { ApiError } from '../http/api-error.js';
import type { Services } from '../services.js';
import type { Tenant } from '../tenants/tenant.js';
import { firstExcess, grantedCells, levelOf, matrixAt, matrixOfMember, type GrantedCell } from './matrix.js';
import { activeGrants } from './roles.js';

// Nobody grants, edits or acts on more authority than they hold.

const HIGHEST = 1;
const NONE = 1001;

/** A member or a key that has been let into a route of administration. */
export interface Administrator {
  tenant: Tenant;
  member?: MemberRow;
  key?: ApiKeyRow;
}

export interface Authority {
  memberId?: string;
  /** That of their highest role. Lower is higher. */
  priority: number;
  /** When it ends. */
  until: number;
  /** What they may do, and so the most that they may allow. Undefined for an admin, who has no such limit. */
  limit?: Matrix;
}

async function rankOf(services: Services, member: MemberRow): Promise<Authority> {
  const grants = await activeGrants(services, member.tenantId)
    .select(['roles.priority', 'roleGrants.expiresAt'])
    .where('roleGrants.memberId', '=', member.id)
    .execute();

  const priority = Math.min(NONE, ...grants.map((grant) => grant.priority));
  const highest = grants.filter((grant) => grant.priority === priority);

  return {
    memberId: member.id,
    priority,
    until: Math.max(0, ...highest.map(({ expiresAt }) => expiresAt ?? Infinity)),
  };
}

export async function authorityOf(services: Services, { member, key }: Administrator): Promise<Authority> {
  if (!member) {
    return { priority: key?.scope === 'admin' ? HIGHEST : NONE, until: key?.expiresAt ?? Infinity };
  }

  const rank = await rankOf(services, member);

  return rank.priority === HIGHEST
    ? rank
    : { ...rank, limit: await matrixOfMember(services, member.tenantId, member.id) };
}

/** For work that takes long: the key can be revoked meanwhile, and the member suspended or demoted. */
export async function requireStillPermitted(
  services: Services,
  { tenant, member, key }: Administrator,
  resource: string,
  action: Action,
): Promise<void> {
  const { db, clock } = services;
  const liveKey =
    key && (await db.selectFrom('apiKeys').select('expiresAt').where('id', '=', key.id).executeTakeFirst());
  const liveMember =
    member && (await db.selectFrom('members').select('status').where('id', '=', member.id).executeTakeFirst());

  const isPermitted = member
    ? liveMember?.status === 'ACTIVE' && (await levelOf(services, tenant.id, member.id, resource, action)) !== 0
    : liveKey !== undefined && (liveKey.expiresAt ?? Infinity) > clock.now();

  if (!isPermitted) {
    throw new ApiError('forbidden', 'Your access ended while this was under way.');
  }
}

export function requireRank(authority: Authority, priority: number, what: string): void {
  if (priority < authority.priority) {
    throw new ApiError('forbidden', `${what} has more authority than you.`);
  }
}

export function requireAdmin(authority: Authority, toDo: string): void {
  if (authority.priority !== HIGHEST) {
    throw new ApiError('forbidden', `Only an admin may ${toDo}.`);
  }
}

export async function requireRankOver(services: Services, authority: Authority, target: MemberRow): Promise<void> {
  requireRank(authority, (await rankOf(services, target)).priority, 'This member');
}

export function requireWithinLimit({ limit }: Authority, levels: Matrix): void {
  const excess = limit && firstExcess(levels, limit);

  if (excess) {
    throw new ApiError('forbidden', `You cannot allow more than you may do yourself: ${excess}.`);
  }
}

/** Someone whose authority ends must not leave themselves one that lasts longer. */
export function requireNotOutlasting({ until }: Authority, expiresAt: number | null | undefined): void {
  if ((expiresAt ?? Infinity) > until) {
    throw new ApiError('forbidden', 'This must expire no later than your own authority does.');
  }
}

/**
 * Changes roles, levels or keys, one such change at a time for the tenant. It is undone if it leaves its author able to do
 * more, now or once a grant has expired, as lifting a deny from one of their own roles could.
 */
export function changeAccess<Result>(
  services: Services,
  administrator: Administrator,
  work: (services: Services, authority: Authority) => Promise<Result>,
): Promise<Result> {
  const { tenant, member } = administrator;

  return inTransaction(services, `access ${tenant.id}`, async (locked) => {
    const authority = await authorityOf(locked, administrator);
    const cellsOfAuthor = async () => (member ? grantedCells(locked, tenant.id, member.id) : []);
    const before = await cellsOfAuthor();
    const result = await work(locked, authority);

    // An admin has no limit for as long as they are one.
    requireNoGain(before, await cellsOfAuthor(), authority.limit ? locked.clock.now() : authority.until);

    return result;
  });
}

/** Levels change only when a grant expires, so those are the moments to compare. */
function requireNoGain(before: GrantedCell[], after: GrantedCell[], from: number): void {
  const expiries = [...before, ...after].flatMap(({ expiresAt }) => expiresAt ?? []);

  for (const time of new Set([from, ...expiries.filter((expiry) => expiry > from)])) {
    const excess = firstExcess(matrixAt(after, time), matrixAt(before, time));

    if (excess) {
      throw new ApiError('forbidden', `You cannot leave yourself more than you have, now or later: ${excess}.`);
    }
  }
}
