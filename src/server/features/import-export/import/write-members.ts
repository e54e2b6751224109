import { placeOf } from '../../../auth/factors/queries.js';
import { recordEvent } from '../../../core/audit/record.js';
import { INVITATION_LIFETIME } from '../../../core/members/invitations.js';
import { searchTextOf } from '../../../core/members/queries.js';
import { ADMIN, USER } from '../../../core/roles/roles.js';
import { recordAdmin } from '../../../core/tenants/setup-link.js';
import { toIsoDateOrNull } from '../../../platform/clock.js';
import { newId } from '../../../platform/db/ids.js';
import type { EnrolmentRow, InvitationRow, MemberRow, RoleRow } from '../../../platform/db/schema.js';
import type { Services } from '../../../platform/services.js';
import { hashToken, randomToken } from '../../../platform/vault/tokens.js';
import type { CheckedMember, IncomingFactor } from './incoming-member.js';
import type { Grant } from './role-resolver.js';
import type { StoredMember } from './stored-members.js';

/** Keeps a statement under both databases' limits on parameters. */
const ROWS_IN_STATEMENT = 500;

export interface Admitted {
  id: string;
  importKey: string;
  /** The row's, unless another member has it. */
  externalId: string | null;
  member: CheckedMember;
  /** The row's own, with what the import adds. */
  metadata: Record<string, unknown>;
  grants: Grant[];
  /** The roles that this member is the first to need. */
  newRoles: RoleRow[];
}

/** Stores a batch with its audit entries. Call it under the locks of the tenant's access and of the email addresses. */
export async function writeMembers(
  services: Services,
  tenantId: string,
  format: string,
  batch: Admitted[],
): Promise<void> {
  const { db } = services;
  const members = batch.map((admitted) => memberRow(services, tenantId, admitted));
  const grants = batch.flatMap(({ id, grants }) => grants.map((grant) => ({ memberId: id, ...grant })));
  const invitations = batch
    .filter((_, index) => members[index]?.status === 'INVITED')
    .map((admitted) => invitationRow(services, tenantId, admitted));
  const enrolments = batch.flatMap(({ id, member: { factors = [] } }) =>
    factors.map((factor) => enrolmentRow(services, tenantId, id, factor)),
  );

  for (const role of batch.flatMap(({ newRoles }) => newRoles)) {
    await db.insertInto('roles').values(role).execute();
    await recordEvent(services, tenantId, 'role-created', { metadata: { role: role.name, priority: role.priority } });
  }

  await db.insertInto('members').values(members).execute();

  if (invitations.length > 0) {
    await db.insertInto('invitations').values(invitations).execute();
  }

  for (const part of inParts(grants)) {
    const rows = part.map(({ memberId, role, expiresAt }) => ({ memberId, roleId: role.id, expiresAt }));

    await db.insertInto('roleGrants').values(rows).execute();
  }

  for (const part of inParts(enrolments)) {
    await db.insertInto('enrolments').values(part).execute();
  }

  for (const { memberId, role, expiresAt } of grants.filter(({ role }) => role.name !== USER)) {
    const metadata = { role: role.name, expiresAt: toIsoDateOrNull(expiresAt) };

    await recordEvent(services, tenantId, 'role-assigned', { memberId, metadata });

    if (role.name === ADMIN && expiresAt === null) {
      await recordAdmin(services, tenantId, memberId);
    }
  }

  await recordEvent(services, tenantId, 'members-imported', { metadata: { format, count: batch.length } });
}

/** Call it under the same locks. */
export async function writeExternalIds(services: Services, tenantId: string, members: StoredMember[]): Promise<void> {
  for (const member of members) {
    await services.db
      .updateTable('members')
      .set({ externalId: member.externalId, searchText: searchTextOf(member), updatedAt: services.clock.now() })
      .where('id', '=', member.id)
      .execute();
  }

  if (members.length > 0) {
    await recordEvent(services, tenantId, 'members-imported', {
      metadata: { count: 0, externalIdsSet: members.length },
    });
  }
}

function memberRow(
  { clock }: Services,
  tenantId: string,
  { id, importKey, externalId, member, metadata }: Admitted,
): MemberRow {
  const now = clock.now();
  const { email, firstName, lastName, bannedUntil = 0, factors = [] } = member;

  return {
    id,
    tenantId,
    importKey,
    externalId,
    email,
    firstName,
    lastName,
    searchText: searchTextOf({ email, firstName, lastName, externalId }),
    phone: member.phone || null,
    passwordHash: member.passwordHash || null,
    mustChangePassword: member.mustChangePassword ? 1 : null,
    passwordRevoked: member.passwordRevoked ? 1 : null,
    heldEmail: member.hold?.email ?? null,
    heldUntil: member.hold?.until ?? null,
    status: bannedUntil > now ? 'SUSPENDED' : (member.status ?? 'ACTIVE'),
    emailVerifiedAt: member.isVerified && member.status !== 'INVITED' ? now : null,
    metadata: JSON.stringify(metadata),
    createdAt: member.createdAt ?? now,
    updatedAt: now,
    lastLoginAt: member.lastLoginAt ?? null,
    factorMethods: JSON.stringify([...new Set(factors.map(({ method }) => method))]),
    defaultMethod: member.defaultMethod ?? null,
    factorOfferedAt: null,
  };
}

/** Nobody is emailed, so nobody knows its link. It keeps the role for whoever proves the email address, or is sent a new link. */
function invitationRow({ clock }: Services, tenantId: string, { id, member }: Admitted): InvitationRow {
  const expiresAt = Math.min(member.invitationExpiresAt ?? Infinity, clock.now() + INVITATION_LIFETIME);

  return { memberId: id, tenantId, hash: hashToken(randomToken()), expiresAt };
}

function enrolmentRow(services: Services, tenantId: string, memberId: string, factor: IncomingFactor): EnrolmentRow {
  const identity = { id: newId(), memberId };

  return {
    ...identity,
    tenantId,
    method: factor.method,
    kind: services.factors.get(factor.method)?.kind ?? factor.kind,
    name: factor.name ?? null,
    externalId: factor.externalId || null,
    sealedData: services.vault.seal(placeOf(identity), { data: factor.data }),
    counter: factor.counter ?? 0,
    spent: JSON.stringify(factor.spent ?? []),
    createdAt: factor.createdAt ?? services.clock.now(),
    lastUsedAt: factor.lastUsedAt ?? null,
  };
}

function* inParts<Row>(rows: Row[]): Generator<Row[]> {
  for (let start = 0; start < rows.length; start += ROWS_IN_STATEMENT) {
    yield rows.slice(start, start + ROWS_IN_STATEMENT);
  }
}
