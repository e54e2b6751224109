import { newRole } from '../../contract/schemas/permissions.js';
import { requireNotOutlasting, requireRank, requireWithinLimit, type Authority } from '../access/authority.js';
import { MOST_ROLES } from '../access/change-roles.js';
import { matrixOfRole } from '../access/matrix.js';
import { USER } from '../access/roles.js';
import { newId } from '../db/ids.js';
import type { RoleRow } from '../db/schema.js';
import { invalidField } from '../http/api-error.js';
import { parseInput } from '../http/parse-input.js';
import { foldForSearch } from '../members/queries.js';
import type { Services } from '../services.js';
import type { IncomingRole } from './incoming-member.js';

export interface Grant {
  role: RoleRow;
  expiresAt: number | null;
}

/** Turns the names in a file into grants, by the rules of assigning a role. It serves one transaction. */
export class RoleResolver {
  /** Roles that the tenant lacks, and that are to be created if a member gets them. */
  readonly missing = new Set<RoleRow>();
  readonly #withinLimit = new Set<RoleRow>();

  constructor(
    private readonly services: Services,
    private readonly tenantId: string,
    private readonly authority: Authority,
    private readonly roles: RoleRow[],
  ) {}

  /** Everyone gets USER, as at sign-up. A grant that has expired is left out. */
  async grantsFor(wanted: IncomingRole[] = []): Promise<Grant[]> {
    const grants = new Map<RoleRow, Grant>();

    for (const incoming of [{ name: USER }, ...wanted]) {
      const expiresAt = incoming.expiresAt ?? null;

      if (expiresAt === null || expiresAt > this.services.clock.now()) {
        const grant = { role: this.#find(incoming), expiresAt };

        await this.#requireGrantable(grant);
        grants.set(grant.role, grant);
      }
    }

    return [...grants.values()];
  }

  #find({ name, priority }: IncomingRole): RoleRow {
    const existing = this.roles.find((role) => foldForSearch(role.name) === foldForSearch(name));

    if (existing) {
      return existing;
    }

    if (priority === undefined || this.authority.priority !== 1) {
      throw invalidField('role', `"${name.slice(0, 50)}" does not exist here. Create it, or take it out of the row`);
    }

    if (this.roles.length >= MOST_ROLES) {
      throw invalidField('role', `"${name}" cannot be created, since a tenant can have ${MOST_ROLES} roles`);
    }

    const role: RoleRow = {
      ...parseInput(newRole, { name, priority }),
      id: newId(),
      tenantId: this.tenantId,
      custom: 1,
      createdAt: this.services.clock.now(),
    };

    this.roles.push(role);
    this.missing.add(role);

    return role;
  }

  async #requireGrantable({ role, expiresAt }: Grant): Promise<void> {
    if (role.name === USER) {
      return;
    }

    requireRank(this.authority, role.priority, `The role ${role.name}`);

    if (role.priority === this.authority.priority) {
      requireNotOutlasting(this.authority, expiresAt);
    }

    if (!this.#withinLimit.has(role)) {
      requireWithinLimit(this.authority, await matrixOfRole(this.services.db, role.id));
      this.#withinLimit.add(role);
    }
  }
}
