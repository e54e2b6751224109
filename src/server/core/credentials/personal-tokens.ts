import { PERSONAL_TOKEN_AMR } from '../../../contract/access-token.js';
import type { CreatedPersonalToken, PersonalToken } from '../../../contract/account.js';
import type { TokenReply } from '../../../contract/sign-in.js';
import { MINUTE, toIsoDate, toIsoDateOrNull } from '../../platform/clock.js';
import { newId } from '../../platform/db/ids.js';
import type { Database, MemberRow, PersonalTokenRow } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { HttpContext } from '../../platform/http/context.js';
import type { Services } from '../../platform/services.js';
import { hashToken, randomToken } from '../../platform/vault/tokens.js';
import { recordEvent } from '../audit/record.js';
import { queueEmail } from '../email/delivery.js';
import { describeMember } from '../members/describe-member.js';
import { findMemberById } from '../members/queries.js';
import type { Holder } from '../revocation/revoke.js';
import { signAccessToken } from '../sessions/access-token.js';
import { enterTenant } from '../tenants/enter-tenant.js';

const PREFIX = 'ail_pat_';
const MOST_PER_MEMBER = 25;
const ACCESS_LIFETIME = 5 * MINUTE;

export async function listPersonalTokens(db: Database, member: MemberRow): Promise<PersonalToken[]> {
  const rows = await db
    .selectFrom('personalTokens')
    .selectAll()
    .where('tenantId', '=', member.tenantId)
    .where('memberId', '=', member.id)
    .orderBy('createdAt', 'desc')
    .execute();

  return rows.map(describeToken);
}

/** Call it under the member's lock. */
export async function createPersonalToken(
  services: Services,
  member: MemberRow,
  name: string,
): Promise<CreatedPersonalToken> {
  const { db, clock } = services;

  if ((await listPersonalTokens(db, member)).length >= MOST_PER_MEMBER) {
    throw new ApiError('conflict', `An account can have ${MOST_PER_MEMBER} personal tokens. Revoke one first.`, {
      reason: 'too_many_tokens',
      values: [String(MOST_PER_MEMBER)],
    });
  }

  const token = randomToken(PREFIX);

  const row: PersonalTokenRow = {
    id: newId(),
    tenantId: member.tenantId,
    memberId: member.id,
    name,
    prefix: token.slice(0, PREFIX.length + 4),
    hash: hashToken(token),
    lastIp: null,
    createdAt: clock.now(),
    lastUsedAt: null,
  };

  await db.insertInto('personalTokens').values(row).execute();
  await queueEmail(services, member.tenantId, member, { kind: 'personal-token-created' });
  await recordEvent(services, member.tenantId, 'personal-token-created', {
    memberId: member.id,
    metadata: { tokenId: row.id, name },
  });

  return { ...describeToken(row), token };
}

/** Revokes all of the member's personal tokens, or one. Gives the number revoked. */
export async function deletePersonalTokens({ db }: Services, member: Holder, only?: string): Promise<number> {
  const all = db.deleteFrom('personalTokens').where('tenantId', '=', member.tenantId).where('memberId', '=', member.id);
  const { numDeletedRows } = await (only === undefined ? all : all.where('id', '=', only)).executeTakeFirstOrThrow();

  return Number(numDeletedRows);
}

/** All that a personal token is good for: a short access token that says how it was got. */
export async function exchangePersonalToken(
  services: Services,
  context: HttpContext,
  { personal_token: token = '' }: { personal_token?: string },
): Promise<TokenReply> {
  const { db, clock, tenants } = services;
  const now = clock.now();
  const row = await db.selectFrom('personalTokens').selectAll().where('hash', '=', hashToken(token)).executeTakeFirst();
  const owner = row && (await findMemberById(db, row.tenantId, row.memberId));

  if (!row || owner?.status !== 'ACTIVE') {
    throw new ApiError('invalid_grant', 'This personal token is unknown or revoked.', {
      reason: row ? 'revoked' : 'not_found',
    });
  }

  const tenant = await tenants.require(db, row.tenantId);

  enterTenant(services, context, tenant);

  await db
    .updateTable('personalTokens')
    .set({ lastUsedAt: now, lastIp: context.get('ip') })
    .where('id', '=', row.id)
    .execute();

  const member = await describeMember(services, tenant, owner);

  const { accessToken, expiresIn } = await signAccessToken(services, tenant, member, {
    id: row.id,
    amr: JSON.stringify([PERSONAL_TOKEN_AMR]),
    acr: '1fa',
    authTime: row.createdAt,
    expiresAt: Math.floor(now / 1000) * 1000 + ACCESS_LIFETIME,
  });

  return { access_token: accessToken, token_type: 'Bearer', expires_in: expiresIn, member };
}

function describeToken({ id, name, prefix, createdAt, lastUsedAt, lastIp }: PersonalTokenRow): PersonalToken {
  return { id, name, prefix, createdAt: toIsoDate(createdAt), lastUsedAt: toIsoDateOrNull(lastUsedAt), lastIp };
}
