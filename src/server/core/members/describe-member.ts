import type { FactorFields, Member, Role } from '../../../contract/member.js';
import { toIsoDate, toIsoDateOrNull } from '../../platform/clock.js';
import type { MemberRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import { rolesOf, USER } from '../roles/roles.js';
import type { Tenant } from '../tenants/tenant.js';

declare module '../../platform/services.js' {
  interface Services {
    /** From the ids of a member's factors. Each field comes from the factor that it is about. */
    factorFields(methods: string[]): FactorFields;
  }
}

/** A member as the API shows it, with the roles that they hold now. */
export async function describeMember(services: Services, tenant: Tenant, row: MemberRow): Promise<Member> {
  const roles = await rolesOf(services, tenant, [row.id]);

  return toMember(services, tenant, row, roles.get(row.id));
}

export async function describeMembers(services: Services, tenant: Tenant, rows: MemberRow[]): Promise<Member[]> {
  const ids = rows.map((row) => row.id);
  const roles = await rolesOf(services, tenant, ids);

  return rows.map((row) => toMember(services, tenant, row, roles.get(row.id)));
}

export function toMember(services: Services, tenant: Tenant, row: MemberRow, roles: Role[] = []): Member {
  const factors: string[] = JSON.parse(row.factorMethods);

  return {
    id: row.id,
    externalId: row.externalId ?? null,
    email: row.email,
    name: `${row.firstName} ${row.lastName}`.trim(),
    firstName: row.firstName,
    lastName: row.lastName,
    phone: row.phone,
    role: roles[0]?.name ?? USER,
    roles,
    status: row.status,
    emailStatus: row.emailVerifiedAt === null ? 'UNVERIFIED' : 'VERIFIED',
    ...services.factorFields(factors),
    hasPassword: row.passwordHash !== null,
    mustChangePassword: row.mustChangePassword === 1,
    factors,
    metadata: JSON.parse(row.metadata),
    projectId: tenant.id,
    mid: tenant.id,
    app: tenant.slug,
    createdAt: toIsoDate(row.createdAt),
    updatedAt: toIsoDate(row.updatedAt),
    lastLoginAt: toIsoDateOrNull(row.lastLoginAt),
  };
}
