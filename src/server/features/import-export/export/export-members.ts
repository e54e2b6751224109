import { setImmediate } from 'node:timers/promises';
import { stringify } from 'csv-stringify/sync';
import { openEnrolment } from '../../../auth/factors/queries.js';
import { recordEvent } from '../../../core/audit/record.js';
import { heldEmailOf } from '../../../core/members/inbox-hold.js';
import { membersOf } from '../../../core/members/queries.js';
import { tenantRoles, USER, USER_PRIORITY } from '../../../core/roles/roles.js';
import type { Tenant } from '../../../core/tenants/tenant.js';
import { toIsoDate, toIsoDateOrNull } from '../../../platform/clock.js';
import type { EnrolmentRow, InvitationRow, MemberRow } from '../../../platform/db/schema.js';
import type { Services } from '../../../platform/services.js';
import { EXPORT_HEADER, type ExportedMember } from '../import/formats/ailita.js';
import { allowsPlainCells, writeRoleCell } from '../import/role-cell.js';

const BATCH_SIZE = 200;

const COLUMNS = [
  ...['email', 'firstName', 'lastName', 'phone', 'status', 'emailVerified', 'roles', 'hasPassword', 'factors'],
  ...['createdAt', 'lastLoginAt', 'metadata', 'id', 'invitationExpiresAt', 'externalId'],
];

export type ExportFormat = 'ailita' | 'csv';

type Profile = Omit<ExportedMember, 'passwordHash' | 'factors'>;

/** Records the export, and only then gives the file's parts. */
export async function exportMembers(
  services: Services,
  tenant: Tenant,
  format: ExportFormat,
): Promise<AsyncGenerator<Buffer>> {
  await recordEvent(services, tenant.id, format === 'csv' ? 'members-exported' : 'credentials-exported');

  return format === 'csv' ? asCsv(services, tenant) : withCredentials(services, tenant);
}

/** One JSON object a line. The factors are decrypted, so that a server with another secret can read them. */
async function* withCredentials(services: Services, tenant: Tenant): AsyncGenerator<Buffer> {
  const asLines = (values: object[]) => Buffer.from(values.map((value) => `${JSON.stringify(value)}\n`).join(''));

  yield asLines([{ ...EXPORT_HEADER, tenant: tenant.slug, exportedAt: toIsoDate(services.clock.now()) }]);

  for await (const batch of batchesOf(services, tenant)) {
    const ids = batch.map(({ row }) => row.id);
    const select = services.db.selectFrom('enrolments').selectAll().where('memberId', 'in', ids);
    const enrolments = await select.orderBy('createdAt').execute();

    yield asLines(
      batch.map(({ row, profile }): ExportedMember => ({
        ...profile,
        passwordHash: row.passwordHash,
        mustChangePassword: row.mustChangePassword === 1,
        passwordRevoked: row.passwordRevoked ? true : undefined,
        hold: holdOf(services, row),
        factors: enrolments.filter(({ memberId }) => memberId === row.id).map((own) => factorOf(services, own)),
      })),
    );
  }
}

/** No secrets. A cell that a spreadsheet would take for a formula begins with an apostrophe. */
async function* asCsv(services: Services, tenant: Tenant): AsyncGenerator<Buffer> {
  const options = { columns: COLUMNS, quoted_string: true, escape_formulas: true, record_delimiter: '\r\n' };
  const roles = await tenantRoles(services.db, tenant.id).execute();
  const mayBePlain = allowsPlainCells(roles.map(({ name }) => name));

  // The byte-order mark is what makes Excel read UTF-8.
  yield Buffer.from(`\uFEFF${COLUMNS.join()}\r\n`);

  for await (const batch of batchesOf(services, tenant)) {
    const records = batch.map(({ row, profile }) => ({
      ...profile,
      roles: writeRoleCell(profile.roles, mayBePlain),
      hasPassword: row.passwordHash !== null,
      factors: JSON.parse(row.factorMethods).join('|'),
    }));

    yield Buffer.from(stringify(records, { ...options, cast: { boolean: String } }));
  }
}

/** In order of email address, along its index. */
async function* batchesOf(
  { db, clock }: Services,
  tenant: Tenant,
): AsyncGenerator<{ row: MemberRow; profile: Profile }[]> {
  const after = (email: string) =>
    membersOf(db, tenant.id).where('email', '>', email).orderBy('email').limit(BATCH_SIZE).execute();

  for (let rows = await after(''); rows.length > 0; rows = await after(rows.at(-1)?.email ?? '')) {
    const ids = rows.map(({ id }) => id);
    const grants = await db
      .selectFrom('roleGrants')
      .innerJoin('roles', 'roles.id', 'roleGrants.roleId')
      .select(['memberId', 'name', 'priority', 'expiresAt'])
      .where('memberId', 'in', ids)
      .orderBy('priority')
      .execute();
    const roles = new Map<string, Profile['roles']>(ids.map((id) => [id, []]));

    for (const { memberId, name, priority, expiresAt } of grants) {
      if (expiresAt === null || expiresAt > clock.now()) {
        roles.get(memberId)?.push({ name, priority, expiresAt: toIsoDateOrNull(expiresAt) });
      }
    }

    const invitations = await db.selectFrom('invitations').selectAll().where('memberId', 'in', ids).execute();
    const invitationOf = ({ id }: MemberRow) => invitations.find(({ memberId }) => memberId === id);

    yield rows.map((row) => ({ row, profile: profileOf(row, roles.get(row.id), invitationOf(row)) }));
    await setImmediate();
  }
}

function profileOf(row: MemberRow, roles: Profile['roles'] = [], invitation?: InvitationRow): Profile {
  // Import gives USER to every row that is silent about it. So for someone who has lost it, the row says that it has ended.
  const lostUser = { name: USER, priority: USER_PRIORITY, expiresAt: toIsoDate(row.createdAt) };

  return {
    id: row.id,
    externalId: row.externalId ?? undefined,
    email: row.email,
    emailVerified: row.emailVerifiedAt !== null,
    firstName: row.firstName,
    lastName: row.lastName,
    phone: row.phone,
    status: row.status,
    // An invitation that has been swept away has expired.
    invitationExpiresAt: row.status === 'INVITED' ? toIsoDate(invitation?.expiresAt ?? row.createdAt) : undefined,
    metadata: JSON.parse(row.metadata),
    roles: roles.some(({ name }) => name === USER) ? roles : [...roles, lostUser],
    defaultMethod: row.defaultMethod,
    createdAt: toIsoDate(row.createdAt),
    lastLoginAt: toIsoDateOrNull(row.lastLoginAt),
  };
}

function holdOf(services: Services, row: MemberRow): ExportedMember['hold'] {
  const email = heldEmailOf(services, row);

  return email && row.heldUntil ? { email, until: toIsoDate(row.heldUntil) } : undefined;
}

function factorOf(services: Services, row: EnrolmentRow): ExportedMember['factors'][number] {
  const { method, kind, name, externalId } = row;
  const { data, counter, spent } = openEnrolment(services, row);
  const times = { createdAt: toIsoDate(row.createdAt), lastUsedAt: toIsoDateOrNull(row.lastUsedAt) };

  return { method, kind, name, externalId, data, counter, spent: [...spent], ...times };
}
