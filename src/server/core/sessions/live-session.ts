import type { Role } from '../../../contract/member.js';
import { prepare } from '../../platform/db/prepare.js';
import type { MemberRow, SessionRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import { toHeldRole } from '../roles/roles.js';
import type { Tenant } from '../tenants/tenant.js';

export interface LiveSession {
  member: MemberRow;
  session: SessionRow;
  /** As they were when the session was read, highest authority first. */
  roles: Role[];
}

/** One row for each of the member's unexpired roles, or one with none. Every request of a member's begins here. */
const select = prepare((db, given: { tenantId: string; memberId: string; sessionId: string; now: number }) =>
  db
    .selectFrom('sessions')
    .innerJoin('members', 'members.id', 'sessions.memberId')
    .leftJoin('roleGrants', (join) =>
      join
        .onRef('roleGrants.memberId', '=', 'members.id')
        .on((on) => on('roleGrants.expiresAt', 'is', null).or('roleGrants.expiresAt', '>', given.now)),
    )
    .leftJoin('roles', (join) =>
      join.onRef('roles.id', '=', 'roleGrants.roleId').on('roles.tenantId', '=', given.tenantId),
    )
    .selectAll('members')
    .select(['refreshTokenHash', 'dpopJkt', 'dpopNonce', 'amr', 'acr', 'authTime', 'verifications', 'userAgent'])
    .select(['lastIp', 'lastSeenAt', 'sessions.expiresAt', 'sessions.createdAt as sessionCreatedAt'])
    .select(['roles.id as roleId', 'name', 'priority', 'custom', 'roles.createdAt as roleCreatedAt'])
    .select('roleGrants.expiresAt as grantExpiresAt')
    .where('sessions.id', '=', given.sessionId)
    .where('sessions.tenantId', '=', given.tenantId)
    .where('sessions.memberId', '=', given.memberId)
    .where('sessions.revokedAt', 'is', null)
    .where('sessions.expiresAt', '>', given.now)
    .where('members.status', '=', 'ACTIVE')
    .orderBy('priority')
    .orderBy('name'),
);

type Row = Awaited<ReturnType<typeof select>>[number];

/** That session of that member's, if it is neither revoked nor expired and the member is active. */
export async function readLiveSession(
  { db, clock }: Services,
  tenant: Tenant,
  memberId: string,
  sessionId: string,
): Promise<LiveSession | undefined> {
  const rows = await select(db, { tenantId: tenant.id, memberId, sessionId, now: clock.now() });
  const [first] = rows;

  return (
    first && {
      member: memberIn(first),
      session: sessionIn(first, sessionId),
      roles: rows.flatMap((row) => roleIn(row, tenant)),
    }
  );
}

function memberIn(row: Row): Required<MemberRow> {
  return {
    id: row.id,
    tenantId: row.tenantId,
    email: row.email,
    firstName: row.firstName,
    lastName: row.lastName,
    searchText: row.searchText,
    phone: row.phone,
    passwordHash: row.passwordHash,
    mustChangePassword: row.mustChangePassword ?? null,
    passwordRevoked: row.passwordRevoked ?? null,
    heldEmail: row.heldEmail ?? null,
    heldUntil: row.heldUntil ?? null,
    status: row.status,
    emailVerifiedAt: row.emailVerifiedAt,
    metadata: row.metadata,
    language: row.language ?? null,
    importKey: row.importKey ?? null,
    externalId: row.externalId ?? null,
    createdAt: row.createdAt,
    updatedAt: row.updatedAt,
    lastLoginAt: row.lastLoginAt,
    factorMethods: row.factorMethods,
    defaultMethod: row.defaultMethod,
    factorOfferedAt: row.factorOfferedAt,
  };
}

function sessionIn(row: Row, id: string): Required<SessionRow> {
  return {
    id,
    tenantId: row.tenantId,
    memberId: row.id,
    refreshTokenHash: row.refreshTokenHash,
    dpopJkt: row.dpopJkt,
    dpopNonce: row.dpopNonce,
    amr: row.amr,
    acr: row.acr,
    authTime: row.authTime,
    verifications: row.verifications,
    userAgent: row.userAgent,
    lastIp: row.lastIp,
    createdAt: row.sessionCreatedAt,
    lastSeenAt: row.lastSeenAt,
    expiresAt: row.expiresAt,
    revokedAt: null,
  };
}

function roleIn(
  { roleId: id, tenantId, name, priority, custom, roleCreatedAt: createdAt, grantExpiresAt }: Row,
  tenant: Tenant,
): Role[] {
  if (id === null || name === null || priority === null || custom === null || createdAt === null) {
    return [];
  }

  return [toHeldRole(tenant, { id, tenantId, name, priority, custom, createdAt }, grantExpiresAt)];
}
