import type { ProfileChanges } from '../../../contract/member.js';
import { isId, newId } from '../../platform/db/ids.js';
import { prepare } from '../../platform/db/prepare.js';
import type { Database, MemberRow } from '../../platform/db/schema.js';
import { searchTextOf } from '../../platform/db/search-text.js';
import { emailLock, inTransaction } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import { requireOneDirectionChange } from '../../platform/http/readable-name.js';
import type { Services } from '../../platform/services.js';
import { recordEvent } from '../audit/record.js';
import { grantRole, USER } from '../roles/roles.js';
import { dropExpiredInvitation, spendInvitation } from './invitations.js';

export { searchTextOf };

export type NewMember = Pick<MemberRow, 'email' | 'firstName' | 'lastName' | 'passwordHash'> &
  Partial<Pick<MemberRow, 'phone' | 'metadata' | 'status' | 'emailVerifiedAt' | 'language' | 'externalId'>>;

export function membersOf(db: Database, tenantId: string) {
  return db.selectFrom('members').selectAll().where('tenantId', '=', tenantId);
}

const selectByEmail = prepare((db, { tenantId, email }: Pick<MemberRow, 'tenantId' | 'email'>) =>
  membersOf(db, tenantId).where('email', '=', email),
);

const selectById = prepare((db, { tenantId, id }: Pick<MemberRow, 'tenantId' | 'id'>) =>
  membersOf(db, tenantId).where('id', '=', id),
);

export async function findMemberByEmail(db: Database, tenantId: string, email: string): Promise<MemberRow | undefined> {
  return (await selectByEmail(db, { tenantId, email }))[0];
}

/** The same, but someone who is only invited has no account yet. */
export function findAccount(db: Database, tenantId: string, email: string): Promise<MemberRow | undefined> {
  return membersOf(db, tenantId).where('email', '=', email).where('status', '!=', 'INVITED').executeTakeFirst();
}

export async function findMemberById(db: Database, tenantId: string, id: string): Promise<MemberRow | undefined> {
  return isId(id) ? (await selectById(db, { tenantId, id }))[0] : undefined;
}

export async function requireMember(db: Database, tenantId: string, id: string): Promise<MemberRow> {
  const member = await findMemberById(db, tenantId, id);

  if (!member) {
    throw new ApiError('not_found', 'There is no such member.');
  }

  return member;
}

/** Runs `work` under the lock of a member's email address, with their row as it is by then. */
export function withMemberLock<Result>(
  services: Services,
  { id, tenantId, email }: MemberRow,
  work: (services: Services, member: MemberRow) => Promise<Result>,
): Promise<Result> {
  return inTransaction(services, emailLock(tenantId, email), async (locked) =>
    work(locked, await requireMember(locked.db, tenantId, id)),
  );
}

/**
 * Creates a member whose email address is proven. If it has an open invitation they take that up, with its role. Call it under
 * the email address's lock.
 */
export async function insertMember(services: Services, tenantId: string, details: NewMember): Promise<MemberRow> {
  const { db, clock } = services;

  await dropExpiredInvitation(services, tenantId, details.email);

  const invited = await findMemberByEmail(db, tenantId, details.email);

  if (invited && invited.status !== 'INVITED') {
    throw new ApiError('account_exists', `${details.email} has an account already.`);
  }

  const now = clock.now();
  const activation = { status: 'ACTIVE', emailVerifiedAt: now, createdAt: now, updatedAt: now } as const;

  const member = invited
    ? await updateMember(db, invited, {
        ...details,
        ...activation,
        searchText: searchTextOf({ ...invited, ...details }),
      })
    : await insertMemberRow(services, tenantId, details);

  if (invited) {
    await spendInvitation(services, member);
  }

  await recordEvent(services, tenantId, 'member-created', { memberId: member.id, metadata: { email: member.email } });

  return member;
}

/** Writes a member with the role USER. */
export async function insertMemberRow(services: Services, tenantId: string, details: NewMember): Promise<MemberRow> {
  const { db, clock } = services;
  const now = clock.now();
  const member: MemberRow = {
    id: newId(),
    tenantId,
    searchText: searchTextOf(details),
    phone: null,
    status: 'ACTIVE',
    emailVerifiedAt: now,
    metadata: '{}',
    createdAt: now,
    updatedAt: now,
    lastLoginAt: null,
    factorMethods: '[]',
    defaultMethod: null,
    factorOfferedAt: null,
    ...details,
  };

  await db.insertInto('members').values(member).execute();
  await grantRole(services, tenantId, member.id, USER);

  return member;
}

const updateRow = prepare((db, { id, tenantId, ...changes }: Partial<MemberRow> & Pick<MemberRow, 'id' | 'tenantId'>) =>
  db.updateTable('members').set(changes).where('tenantId', '=', tenantId).where('id', '=', id).returningAll(),
);

/** A change that is undefined leaves its column as it is. */
export async function updateMember(db: Database, member: MemberRow, changes: Partial<MemberRow>): Promise<MemberRow> {
  const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
  const [updated] = await updateRow(db, { ...given, id: member.id, tenantId: member.tenantId });

  if (!updated) {
    throw new ApiError('not_found', 'There is no such member.');
  }

  return updated;
}

/** Call it under the member's lock: the search text is made from the row as it stands. */
export async function updateProfile(
  services: Services,
  current: MemberRow,
  changes: ProfileChanges,
): Promise<MemberRow> {
  const { firstName = current.firstName, lastName = current.lastName, phone = current.phone } = changes;

  requireOneDirectionChange('firstName', current.firstName, firstName);
  requireOneDirectionChange('lastName', current.lastName, lastName);

  await recordEvent(services, current.tenantId, 'profile-changed', {
    memberId: current.id,
    metadata: { changed: Object.keys(changes) },
  });

  return updateMember(services.db, current, {
    firstName,
    lastName,
    phone: phone || null,
    searchText: searchTextOf({ ...current, firstName, lastName }),
    updatedAt: services.clock.now(),
  });
}
