import type { Action, Level, Matrix } from '../../../contract/permissions.js';
import type { MfaPolicy } from '../../../contract/tenant.js';
import {
  endOf,
  entriesOf,
  levelsAt,
  loadRoles,
  NO_RANK,
  rankAt,
  storedGrantsOf,
  turningPoints,
  withRoles,
  type Grant,
} from '../../core/roles/grants.js';
import { isLessStrict, levelOf } from '../../core/roles/matrix.js';
import { isBuiltIn } from '../../core/roles/resources.js';
import { activeGrants, ADMIN, ADMIN_PRIORITY, USER, USER_PRIORITY } from '../../core/roles/roles.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { toIsoDate } from '../../platform/clock.js';
import type { ApiKeyRow, MemberRow, SessionRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Permission } from '../../platform/http/route.js';
import type { Services } from '../../platform/services.js';

/** A member or a key that has been let into a route of administration. */
export interface Administrator {
  tenant: Tenant;
  /** What the route demands. */
  permission: Permission;
  member?: MemberRow;
  session?: SessionRow;
  key?: ApiKeyRow;
}

/** What a caller holds, now and later. It is also the most that they may allow to others. */
export interface Authority {
  memberId?: string;
  now: number;
  /** That of their highest role. Lower is higher. */
  priority: number;
  /** When they lose that rank. */
  until: number;
  grants: Grant[];
  /** The tenant's, before any role makes it stricter. */
  mfaPolicy: MfaPolicy;
  /** Set for a key. Nothing of administration that it hands on may outlast it. */
  keyExpiresAt?: number;
  /**
   * True for the key of a permanent admin. Such a key expires so that it gets replaced, not because its owner's
   * authority ends, so it may give access to the site's own resources for good.
   */
  actsForPermanentAdmin?: boolean;
}

/** Whoever runs a command holds the database, and so all authority. */
export const OPERATOR: Authority = { now: 0, priority: ADMIN_PRIORITY, until: Infinity, grants: [], mfaPolicy: 'OFF' };

export function isPermanentAdmin({ priority, until }: Authority): boolean {
  return priority === ADMIN_PRIORITY && until === Infinity;
}

export async function authorityOf(services: Services, { tenant, member, key }: Administrator): Promise<Authority> {
  const { db, clock } = services;
  const now = clock.now();
  const roles = await loadRoles(db, tenant);

  if (member) {
    return { ...rankFrom(withRoles(await storedGrantsOf(db, member.id), roles), now, tenant), memberId: member.id };
  }

  if (key?.scope !== 'admin') {
    return rankFrom([], now, tenant);
  }

  const everyonesLevels = [...roles.values()].find(({ name }) => name === USER)?.levels ?? {};
  const lastingLevels: Matrix = key.lastingLevels ? JSON.parse(key.lastingLevels) : everyonesLevels;

  const grants = [
    { role: { id: ADMIN, name: ADMIN, priority: ADMIN_PRIORITY, levels: {} }, expiresAt: key.expiresAt },
    { role: { id: USER, name: USER, priority: USER_PRIORITY, levels: lastingLevels }, expiresAt: null },
  ];

  return { ...rankFrom(grants, now, tenant), keyExpiresAt: endOf(key), actsForPermanentAdmin: !key.lastingLevels };
}

function rankFrom(grants: Grant[], now: number, { settings }: Tenant): Authority {
  const priority = rankAt(grants, now);
  const until = turningPoints(grants, now).find((time) => rankAt(grants, time) > priority) ?? Infinity;

  return { now, priority, until, grants, mfaPolicy: settings.mfaPolicy };
}

/** The most that the caller may allow at that time, for each resource and action. An admin has no limit while they are one. */
export function limitAt(authority: Authority, time: number): (resource: string, action: Action) => Level {
  if (authority.priority === ADMIN_PRIORITY && time < authority.until) {
    return () => 1;
  }

  const levels = levelsAt(authority.grants, time);

  return (resource, action) =>
    authority.actsForPermanentAdmin && !isBuiltIn(resource) ? 1 : (levels[resource]?.[action] ?? 0);
}

/** Until when the caller has a permission without a break. It is the grant that gives it that counts, not their highest. */
export function heldUntil(authority: Authority, { resource, action }: Permission): number {
  const lost = turningPoints(authority.grants, authority.now).find(
    (time) => limitAt(authority, time)(resource, action) === 0,
  );

  return Math.min(lost ?? Infinity, authority.keyExpiresAt ?? Infinity);
}

/** What a temporary admin keeps for good once their role has ended. Undefined where there is no such limit. */
export function lastingLevelsOf(authority: Authority): Matrix | undefined {
  if (isPermanentAdmin(authority) || authority.actsForPermanentAdmin) {
    return undefined;
  }

  const lasting = levelsAt(authority.grants, Number.MAX_SAFE_INTEGER);

  for (const time of turningPoints(authority.grants, authority.now)) {
    const limit = limitAt(authority, time);

    for (const { resourceKey, action, level } of entriesOf(lasting)) {
      if (isLessStrict(level, limit(resourceKey, action))) {
        lasting[resourceKey] = { ...lasting[resourceKey], [action]: limit(resourceKey, action) };
      }
    }
  }

  return lasting;
}

/** After a request was let in, its key can be revoked, and its member suspended or demoted. */
export async function isStillPermitted(services: Services, administrator: Administrator): Promise<boolean> {
  const { db, clock } = services;
  const { tenant, member, key, permission } = administrator;

  if (!member) {
    const row = key && (await db.selectFrom('apiKeys').select('expiresAt').where('id', '=', key.id).executeTakeFirst());

    return row !== undefined && endOf(row) > clock.now();
  }

  const row = await db.selectFrom('members').select('status').where('id', '=', member.id).executeTakeFirst();
  const level = await levelOf(services, tenant.id, member.id, permission.resource, permission.action);

  return row?.status === 'ACTIVE' && level !== 0;
}

export function accessEnded(): ApiError {
  return new ApiError('forbidden', 'Your access ended while this was under way.');
}

export function requireRank(authority: Authority, priority: number, what: string): void {
  if (priority < authority.priority) {
    throw new ApiError('forbidden', `${what} has more authority than you.`);
  }
}

export async function requireRankOver(services: Services, authority: Authority, target: MemberRow): Promise<void> {
  const grants = await activeGrants(services, target.tenantId)
    .select('roles.priority')
    .where('roleGrants.memberId', '=', target.id)
    .execute();

  requireRank(authority, Math.min(NO_RANK, ...grants.map(({ priority }) => priority)), 'This member');
}

export function requireAdmin(authority: Authority, toDo: string): void {
  if (authority.priority !== ADMIN_PRIORITY) {
    throw new ApiError('forbidden', `Only an admin may ${toDo}.`);
  }
}

/** For what would go on giving access after the caller's own has ended. */
export function requirePermanentAdmin(authority: Authority, toDo: string): void {
  requireAdmin(authority, toDo);

  if (!isPermanentAdmin(authority)) {
    throw new ApiError('forbidden', `A role or key that expires cannot ${toDo}.`);
  }
}

export function requireEndBy(until: number, ending: { expiresAt?: number | null }, what: string): void {
  if (endOf(ending) > until) {
    throw new ApiError('forbidden', `${what} must expire no later than your own access does, at ${toIsoDate(until)}.`);
  }
}
