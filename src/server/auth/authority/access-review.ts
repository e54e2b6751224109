import { isDeepStrictEqual } from 'node:util';
import {
  levelsAt,
  loadRoles,
  rankAt,
  withRoles,
  type Grant,
  type RoleAccess,
  type StoredGrant,
} from '../../core/roles/grants.js';
import { USER, type GrantWatcher } from '../../core/roles/roles.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import type { Services } from '../../platform/services.js';
import { requireRank, type Authority } from './authority.js';
import { accessOfMember, grantSetsOfHolders, type MemberAccess } from './holders.js';
import {
  requireNoExcess,
  requireNoLossAbove,
  requirePolicyKept,
  requireWithinLimit,
  type GrantChange,
} from './review-grants.js';
import { readTenantAccess, requireAllowedTenantChange, type TenantAccess } from './review-tenant.js';

type Roles = Map<string, RoleAccess>;

/**
 * Compares who could do what before a change with who can after it. Roles, levels, keys, webhooks and settings are read
 * whole on both sides. Members are too many for that, so the functions that write grants say whose they are about to touch.
 */
export class AccessReview implements GrantWatcher {
  readonly #members = new Map<string, MemberAccess>();
  readonly #holdersOfDeletedRoles: StoredGrant[][] = [];

  private constructor(
    private readonly services: Services,
    private readonly authority: Authority,
    private readonly before: TenantAccess,
    private readonly rolesBefore: Roles,
  ) {}

  static async begin(services: Services, authority: Authority, tenant: Tenant): Promise<AccessReview> {
    const before = await readTenantAccess(services, tenant);

    return new AccessReview(services, authority, before, await loadRoles(services.db, tenant));
  }

  async watchMember(memberId: string): Promise<void> {
    if (!this.#members.has(memberId)) {
      this.#members.set(memberId, await accessOfMember(this.services, memberId));
    }
  }

  async watchHolders(role: Pick<RoleAccess, 'id' | 'name'>): Promise<void> {
    for (const grants of await grantSetsOfHolders(this.services, this.before.tenant.id, role)) {
      this.#holdersOfDeletedRoles.push(grants);
    }
  }

  /** Throws if the change gives anyone more than the caller could. */
  async finish(): Promise<void> {
    const { services, authority, before, rolesBefore } = this;
    const tenant = await services.tenants.requireUncached(services.db, before.tenant.id);
    const roles = await loadRoles(services.db, tenant);

    for (const change of await this.#grantChanges(roles)) {
      if (!isDeepStrictEqual(termsOf(change.before), termsOf(change.after))) {
        requireRank(authority, rankAt(change.before, authority.now), 'A member whom this affects');
      }

      requireNoExcess(authority, change);
      requirePolicyKept(authority, change);
    }

    for (const role of roles.values()) {
      if (!isDeepStrictEqual(role.levels, rolesBefore.get(role.id)?.levels ?? role.levels)) {
        await this.#reviewLevels(role, roles);
      }
    }

    requireAllowedTenantChange(authority, before, await readTenantAccess(services, tenant));
  }

  async #grantChanges(roles: Roles): Promise<GrantChange[]> {
    const changes = this.#holdersOfDeletedRoles.map((grants) => this.#withBothRoles(grants, roles));

    for (const [memberId, earlier] of this.#members) {
      const later = await accessOfMember(this.services, memberId);
      const held = withRoles(earlier.grants, this.rolesBefore);

      // Letting someone back in gives them their roles again. What every member has is not counted as a gain.
      const before = later.canGetIn && !earlier.canGetIn ? held.filter(({ role }) => role.name === USER) : held;

      changes.push({ memberId, before, after: withRoles(later.grants, roles) });
    }

    return changes;
  }

  async #reviewLevels(role: RoleAccess, roles: Roles): Promise<void> {
    const { services, authority } = this;
    const everyones = [...roles.values()].filter(({ name }) => name === USER);

    // It may have no holder yet. The first will have it alone, or beside USER.
    for (const held of [[role], [role, ...everyones]]) {
      const grants = held.map(({ id }) => ({ roleId: id, expiresAt: null }));
      const { before, after } = this.#withBothRoles(grants, roles);

      requireWithinLimit(authority, levelsAt(after, authority.now), levelsAt(before, authority.now));
    }

    for (const grants of await grantSetsOfHolders(services, this.before.tenant.id, role)) {
      const change = this.#withBothRoles(grants, roles);

      requireNoExcess(authority, change);

      // Every admin has USER too, so that rule would leave its levels to admins alone.
      if (role.name !== USER) {
        requireNoLossAbove(authority, change);
      }
    }
  }

  #withBothRoles(grants: StoredGrant[], rolesAfter: Roles): GrantChange {
    return { before: withRoles(grants, this.rolesBefore), after: withRoles(grants, rolesAfter) };
  }
}

/** Which roles someone has and until when, whatever their levels. */
function termsOf(grants: Grant[]): Map<string, number | null> {
  return new Map(grants.map(({ role, expiresAt }) => [role.id, expiresAt]));
}
