import { existsSync, mkdtempSync, rmSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { currentLayout, plain } from '../platform/db/layout.js';
import { DAY, expect, PASSWORD, test } from '../testing/fixtures.js';
import { stepUpWithTotp, withBilling } from '../testing/test-access.js';
import { TestDevice } from '../testing/test-device.js';

test('every table whose rows expire is swept, and what does not expire stays', async ({ tenant, server }) => {
  await server.restart({ AILITA_WEBHOOK_ALLOW_PRIVATE: 'true' });

  await tenant.configure({ trustBrowserDays: 30 });

  const { admin, createRole, grant } = await withBilling(tenant);
  const member = await tenant.memberWithTotp();
  const tomorrow = new Date(server.clock.now() + DAY).toISOString();
  const { dpopJkt } = await TestDevice.create(tenant);
  const secondStep = await tenant.post('/auth/login', { email: member.email, password: PASSWORD, dpopJkt });

  await tenant.verify(secondStep, { method: 'totp', code: member.nextCode(), trustBrowser: true });
  await stepUpWithTotp(member);
  await grant(member, await createRole('TEMPORARY', 10), tomorrow);
  await grant(member, await createRole('LASTING', 20));
  await tenant.setupLink();
  await tenant.signIn('nobody@example.com');
  await admin('POST', '/webhooks', { url: `${server.url}/no-receiver`, events: ['invoice:paid'], expiresAt: tomorrow });
  await admin('POST', '/audit-logs', { tag: 'invoice:paid' });
  await admin('POST', `/merchants/${tenant.id}/signing-keys`, { revokeOld: false });
  await admin('POST', `/merchants/${tenant.id}/api-keys`, { label: 'Brief', scope: 'read', expiresAt: tomorrow });
  await tenant.signUp('new@example.com', { password: undefined });

  const moved = await tenant.memberWithPasskey();

  await admin('PATCH', `/users/${moved.id}`, { email: 'moved@example.com' });
  await admin('DELETE', `/users/${moved.id}/factors`);

  const [invited] = (await admin('POST', '/invitations', { emails: ['guest@example.com'] })).body.invited;
  const tables = (await currentLayout()).filter(({ columns }) => columns.includes('expires_at'));

  async function tablesWithExpiringRows() {
    const found = [];

    for (const { name } of tables) {
      const query = plain(server.services.db).selectFrom(name).selectAll().where('expires_at', 'is not', null);

      found.push(...((await query.executeTakeFirst()) ? [name] : []));
    }

    return found;
  }

  await server.running.runBackgroundWork();
  expect(await tablesWithExpiringRows()).toEqual(tables.map(({ name }) => name));

  server.clock.advance(400 * DAY);
  await server.running.runBackgroundWork();

  expect(await tablesWithExpiringRows()).toEqual(['api_keys', 'chunks', 'webhooks']);
  expect((await admin('GET', `/users/${member.id}`)).body.roles.map(({ name }) => name)).toContain('LASTING');
  expect((await admin('POST', `/users/${invited.id}/invitation`)).status).toBe(200);
});

test('an upload that a killed node left is removed after a day', async ({ server, onTestFinished }) => {
  const [old, recent] = [0, 1].map(() => mkdtempSync(join(tmpdir(), 'ailita-upload-')));
  const twoDaysAgo = new Date(Date.now() - 2 * DAY);

  onTestFinished(() => rmSync(recent, { recursive: true }));
  utimesSync(old, twoDaysAgo, twoDaysAgo);
  await server.running.runBackgroundWork();

  expect([existsSync(old), existsSync(recent)]).toEqual([false, true]);
});
