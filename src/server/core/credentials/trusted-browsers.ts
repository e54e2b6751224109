import type { TrustedBrowser } from '../../../contract/account.js';
import type { CompletedStep } from '../../../contract/sign-in.js';
import { DAY, toIsoDate, toIsoDateOrNull } from '../../platform/clock.js';
import { newId } from '../../platform/db/ids.js';
import type { MemberRow, TrustedBrowserRow } from '../../platform/db/schema.js';
import type { Device, HttpContext } from '../../platform/http/context.js';
import type { Services } from '../../platform/services.js';
import { hashToken, randomToken } from '../../platform/vault/tokens.js';
import { recordEvent } from '../audit/record.js';
import type { Holder } from '../revocation/revoke.js';
import { deviceNameOf } from '../sessions/describe-session.js';
import { readDpopProof } from '../sessions/dpop-proof.js';
import { newNonce, staleNonce } from '../sessions/refresh.js';
import type { Tenant } from '../tenants/tenant.js';

/** The tenant's trusted browsers that still count. Shortening the period, or ending it, applies to them too. */
function liveBrowsers({ db, clock }: Services, { id, settings }: Tenant) {
  return db
    .selectFrom('trustedBrowsers')
    .selectAll('trustedBrowsers')
    .where('trustedBrowsers.tenantId', '=', id)
    .where('trustedBrowsers.expiresAt', '>', clock.now())
    .where('trustedBrowsers.createdAt', '>', clock.now() - settings.trustBrowserDays * DAY);
}

/** Trusts the browser that has just presented a second factor, if the tenant allows that. */
export async function trustBrowser(
  services: Services,
  tenant: Tenant,
  member: MemberRow,
  { dpopJkt, ...device }: Device & { dpopJkt?: string },
): Promise<Pick<CompletedStep, 'trust'>> {
  const { db, clock } = services;
  const days = tenant.settings.trustBrowserDays;

  if (!dpopJkt || days === 0) {
    return {};
  }

  const trust = { token: randomToken('ail_tb_'), nonce: newNonce() };
  const now = clock.now();

  await db.deleteFrom('trustedBrowsers').where('memberId', '=', member.id).where('dpopJkt', '=', dpopJkt).execute();
  await db
    .insertInto('trustedBrowsers')
    .values({
      id: newId(),
      tenantId: tenant.id,
      memberId: member.id,
      hash: hashToken(trust.token),
      dpopJkt,
      dpopNonce: trust.nonce,
      userAgent: device.userAgent,
      lastIp: device.ip,
      createdAt: now,
      expiresAt: now + days * DAY,
    })
    .execute();

  await recordEvent(services, tenant.id, 'browser-trusted', { memberId: member.id, metadata: { days } });

  return { trust };
}

/**
 * The id of the trusted browser that this sign-in comes from, if it does. That takes its token and a proof by its key,
 * with a single-use nonce as in a refresh. Anything less makes it an ordinary sign-in.
 */
export async function recogniseBrowser(
  services: Services,
  context: HttpContext,
  tenant: Tenant,
  { email, dpopJkt, trustToken }: { email: string; dpopJkt?: string; trustToken?: string },
): Promise<string | undefined> {
  if (!trustToken) {
    return undefined;
  }

  const { db, config, clock } = services;
  const proof = await readDpopProof(context.req.header('dpop'), config.url + context.req.path).catch(() => undefined);

  const browser = await liveBrowsers(services, tenant)
    .innerJoin('members', 'members.id', 'trustedBrowsers.memberId')
    .where('hash', '=', hashToken(trustToken))
    .where('members.email', '=', email)
    .executeTakeFirst();

  if (!browser || !proof || proof.jkt !== browser.dpopJkt || dpopJkt !== browser.dpopJkt) {
    return undefined;
  }

  const dpopNonce = newNonce();

  const { numUpdatedRows } = await db
    .updateTable('trustedBrowsers')
    .set({ dpopNonce, lastUsedAt: clock.now(), lastIp: context.get('ip') })
    .where('id', '=', browser.id)
    .where('dpopNonce', '=', proof.nonce === browser.dpopNonce ? proof.nonce : '')
    .executeTakeFirstOrThrow();

  if (numUpdatedRows !== 1n) {
    throw staleNonce(browser);
  }

  context.env.outgoing.setHeader('DPoP-Nonce', dpopNonce);

  return browser.id;
}

/** Trust can end between the start of a sign-in and its last step. */
export async function isStillTrusted(services: Services, tenant: Tenant, id: string | undefined): Promise<boolean> {
  return id !== undefined && (await liveBrowsers(services, tenant).where('id', '=', id).execute()).length > 0;
}

export async function listTrustedBrowsers(
  services: Services,
  tenant: Tenant,
  member: MemberRow,
): Promise<TrustedBrowser[]> {
  const rows = await liveBrowsers(services, tenant)
    .where('memberId', '=', member.id)
    .orderBy('createdAt', 'desc')
    .execute();

  return rows.map((row) => describeBrowser(tenant, row));
}

/** Ends the trust in all of the member's browsers, or in one. Gives the number ended. */
export async function deleteTrustedBrowsers({ db }: Services, member: Holder, only?: string): Promise<number> {
  const all = db
    .deleteFrom('trustedBrowsers')
    .where('tenantId', '=', member.tenantId)
    .where('memberId', '=', member.id);
  const { numDeletedRows } = await (only === undefined ? all : all.where('id', '=', only)).executeTakeFirstOrThrow();

  return Number(numDeletedRows);
}

function describeBrowser({ settings }: Tenant, row: TrustedBrowserRow): TrustedBrowser {
  return {
    id: row.id,
    deviceName: deviceNameOf(row.userAgent),
    lastIp: row.lastIp,
    createdAt: toIsoDate(row.createdAt),
    lastUsedAt: toIsoDateOrNull(row.lastUsedAt),
    expiresAt: toIsoDate(Math.min(row.expiresAt, row.createdAt + settings.trustBrowserDays * DAY)),
  };
}
