import { showName } from '../../../../contract/names.js';
import { newRole } from '../../../../contract/schemas/permissions.js';
import { isPermanentAdmin, type Authority } from '../../../auth/authority/authority.js';
import { requireNoExcess } from '../../../auth/authority/review-grants.js';
import { loadRoles, withRoles, type RoleAccess } from '../../../core/roles/grants.js';
import { lookAlike, requireNamesFitToken } from '../../../core/roles/role-names.js';
import { ADMIN_PRIORITY, MOST_ROLES, USER } from '../../../core/roles/roles.js';
import type { Tenant } from '../../../core/tenants/tenant.js';
import { newId } from '../../../platform/db/ids.js';
import type { RoleRow } from '../../../platform/db/schema.js';
import { invalidField } from '../../../platform/http/api-error.js';
import { parseInput } from '../../../platform/http/parse-input.js';
import type { Services } from '../../../platform/services.js';
import type { IncomingMember, IncomingRole } from './incoming-member.js';
import { foldRoleName, readRoleCell } from './role-cell.js';

export interface Grant {
  role: RoleRow;
  expiresAt: number | null;
}

/** Turns the names in a file into grants, by the rules of assigning a role. It serves one transaction. */
export class RoleResolver {
  /** Roles that the tenant lacks, and that are to be created if a member gets them. */
  readonly missing = new Set<RoleRow>();

  private constructor(
    private readonly tenantId: string,
    private readonly authority: Authority,
    private readonly now: number,
    private readonly roles: RoleRow[],
    private readonly access: Map<string, RoleAccess>,
  ) {}

  static async load({ db, clock }: Services, tenant: Tenant, authority: Authority): Promise<RoleResolver> {
    const roles = await db.selectFrom('roles').selectAll().where('tenantId', '=', tenant.id).execute();

    return new RoleResolver(tenant.id, authority, clock.now(), roles, await loadRoles(db, tenant));
  }

  /** Everyone gets USER, as at sign-up, unless the row says when that ends. A grant that has expired is left out. */
  grantsFor({ roles = [], roleCell }: Pick<IncomingMember, 'roles' | 'roleCell'>): Grant[] {
    const wanted = roleCell
      ? readRoleCell(
          roleCell,
          this.roles.map(({ name }) => name),
        )
      : roles;
    const namesUser = wanted.some(({ name }) => name.toUpperCase() === USER);
    const byRole = new Map<RoleRow, Grant>();

    for (const incoming of namesUser ? wanted : [{ name: USER }, ...wanted]) {
      const expiresAt = incoming.expiresAt ?? null;

      if (expiresAt === null || expiresAt > this.now) {
        const role = this.#find(incoming.name) ?? this.#create(incoming);

        byRole.set(role, { role, expiresAt });
      }
    }

    const grants = [...byRole.values()];

    requireNamesFitToken(grants.filter(({ role }) => role.custom === 1).map(({ role }) => role.name));

    if (!isPermanentAdmin(this.authority)) {
      const stored = grants.map(({ role, expiresAt }) => ({ roleId: role.id, expiresAt }));

      requireNoExcess(this.authority, { before: [], after: withRoles(stored, this.access) });
    }

    return grants;
  }

  #find(name: string): RoleRow | undefined {
    const folded = foldRoleName(showName(name));

    return (
      this.roles.find((role) => role.name === name) ?? this.roles.find((role) => foldRoleName(role.name) === folded)
    );
  }

  /** A name that was stored with invisible characters arrives with them written out. */
  #create({ name: given, priority }: IncomingRole): RoleRow {
    const name = showName(given.slice(0, 100));

    if (priority === undefined || this.authority.priority !== ADMIN_PRIORITY) {
      throw invalidField('role', `"${name.slice(0, 50)}" does not exist here. Create it, or take it out of the row`);
    }

    if (this.roles.length >= MOST_ROLES) {
      throw invalidField('role', `"${name}" cannot be created, since a tenant can have ${MOST_ROLES} roles`);
    }

    // A tenant may rightly have had "Tier 1" beside "Tier I", and its export must still load.
    const twin = this.roles.find(
      (role) => (role.custom === 0 || /\P{ASCII}/u.test(name)) && lookAlike(role.name, name),
    );

    if (twin) {
      throw invalidField(
        'role',
        `"${name}" cannot be created, since it looks like "${showName(twin.name)}". Rename it`,
      );
    }

    const role: RoleRow = {
      ...parseInput(newRole, { name, priority }),
      id: newId(),
      tenantId: this.tenantId,
      custom: 1,
      createdAt: this.now,
    };

    this.roles.push(role);
    this.access.set(role.id, { ...role, levels: {} });
    this.missing.add(role);

    return role;
  }
}
