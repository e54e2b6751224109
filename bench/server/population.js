import { createHash, generateKeyPairSync, randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { describeMember } from '../../dist/server/core/members/describe-member.js';
import { hashToken, randomToken } from '../../dist/server/platform/vault/tokens.js';
import { signAccessToken } from '../../dist/server/core/sessions/access-token.js';
import { createTenant } from '../../dist/server/features/settings/create-tenant.js';
import { hashWithServerSettings } from './argon2.js';

export const PASSWORD = 'tidal-Orbit-42';

/** The server imports a proof's key at every request, so browsers may share keys without sparing it anything. */
const KEYS = 100;

const WEEK = 7 * 86_400_000;

const DIALECTS = {
  sqlite: {
    numbers: (size) =>
      sql`(with recursive up (n) as (select 1 union all select n + 1 from up where n < ${sql.lit(size)}) select n from up)`,
    uuid: sql`lower(printf('%s-%s-4%.3s-a%.3s-%s', hex(randomblob(4)), hex(randomblob(2)), hex(randomblob(2)), hex(randomblob(2)), hex(randomblob(6))))`,
    before: sql`pragma cache_size = -1500000`,
    after: sql`pragma wal_checkpoint(truncate)`,
  },
  postgres: {
    numbers: (size) => sql`(select generate_series(1, ${sql.lit(size)}) as n)`,
    uuid: sql`gen_random_uuid()::text`,
    before: sql`select 1`,
    // As autovacuum would have by then.
    after: sql`vacuum analyze`,
  },
};

/** Makes a tenant with this many members, each with a password and a session. Gives it, and the browsers of `active` of them. */
export async function populate(services, size, active) {
  const { db, config, tenants } = services;
  const { numbers, uuid, before, after } = DIALECTS[config.database.kind];
  const tenant = await tenants.require(db, (await createTenant(services, { slug: 'bench' })).id);
  const keys = Array.from({ length: KEYS }, createKey);
  const now = sql.lit(Date.now());

  await before.execute(db);

  await sql`
    insert into members (id, tenant_id, email, first_name, last_name, search_text, password_hash, status,
      email_verified_at, metadata, created_at, updated_at)
    select ${uuid}, ${tenant.id}, 'member' || n || '@example.com', 'Member', '' || n, 'member' || n || '@example.com member ' || n,
      ${await hashWithServerSettings(PASSWORD)}, 'ACTIVE', ${now}, '{}', ${now} - n, ${now}
    from ${numbers(size)} as numbers
  `.execute(db);

  await sql`
    insert into role_grants (member_id, role_id) select members.id, roles.id from members, roles where roles.name = 'USER'
  `.execute(db);

  await sql`
    insert into sessions (id, tenant_id, member_id, refresh_token_hash, dpop_jkt, dpop_nonce, amr, acr, auth_time,
      last_ip, created_at, last_seen_at, expires_at)
    select ${uuid}, tenant_id, id, ${uuid} || 'padding', id || 'padding', 'first', '["pwd"]', '1fa', ${now},
      '127.0.0.1', created_at, ${now}, created_at + ${sql.lit(WEEK)}
    from members
  `.execute(db);

  await after.execute(db);

  const browsers = await db.transaction().execute(async (transaction) => {
    const made = [];

    for (let index = 0; index < active; index += 1) {
      // A stride that shares no factor with the count, so that neighbours in time are far apart in the tables.
      const number = 1 + ((index * 7919) % active) * (size / active);

      made.push(
        await adoptSession({ ...services, db: transaction }, tenant, `member${number}@example.com`, keys[index % KEYS]),
      );
    }

    return made;
  });

  await after.execute(db);

  return { tenant, browsers };
}

function createKey() {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const { crv, kty, x, y } = publicKey.export({ format: 'jwk' });
  const jwk = { crv, kty, x, y };

  return { privateKey, jwk, dpopJkt: createHash('sha256').update(JSON.stringify(jwk)).digest('base64url') };
}

/** Binds a member's session to a key, and signs an access token for it. */
async function adoptSession(services, tenant, email, { privateKey, jwk, dpopJkt }) {
  const { db } = services;
  const refreshToken = randomToken('ail_rt_');

  const member = await db
    .selectFrom('members')
    .selectAll()
    .where('tenantId', '=', tenant.id)
    .where('email', '=', email)
    .executeTakeFirstOrThrow();

  const session = await db
    .updateTable('sessions')
    .set({ dpopJkt, dpopNonce: randomUUID(), refreshTokenHash: hashToken(refreshToken) })
    .where('memberId', '=', member.id)
    .returningAll()
    .executeTakeFirstOrThrow();

  const described = await describeMember(services, tenant, member);
  const { accessToken } = await signAccessToken(services, tenant, described, session, { lifetime: 3600 });

  return { email, jwk, privateKey, dpopJkt, refreshToken, accessToken, nonce: session.dpopNonce };
}
