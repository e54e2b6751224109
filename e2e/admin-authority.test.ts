import { decodeJwt } from 'jose';
import { inHours, powersOver, withBilling } from '../src/server/testing/test-access.js';
import { confirm, openAdmin, openTab, test } from './testing/admin.js';
import {
  accessToken,
  button,
  expect,
  field,
  fillAndSubmit,
  rowOf,
  typeCode,
  visitSignedIn,
} from './testing/fixtures.js';

test('a page that holds an elevated token goes on working, and keeps its elevation', async ({
  page,
  admin,
  tenant,
}) => {
  const action = { resource: 'billing', action: 'delete' };

  await withBilling(tenant);
  await page.evaluate(() => {
    const element = '<ailita-verify resource="billing" action="delete" external><p>Content</p></ailita-verify>';

    document.body.insertAdjacentHTML('beforeend', element);
  });
  await page.getByText('Waiting for the verification').waitFor();

  const elevator = await tenant.backEnd('elevate');
  const elevated = await elevator('POST', `/sessions/${decodeJwt(await accessToken(page)).sid}/elevate`, action);

  await page.evaluate((token) => ailita.replaceUserToken(token), elevated.body.accessToken);
  await expect(page.getByText('Content')).toBeVisible();

  const replies = await page.evaluate(
    async (action) => [
      await ailita.session.list(),
      await ailita.member.update({ firstName: 'Sam' }),
      await ailita.openStepUpModal({ resource: 'billing', action: 'read' }),
      await ailita.openStepUpModal(action),
    ],
    action,
  );

  expect(replies.map(({ success }) => success)).toEqual([true, true, true, true]);
  expect(await accessToken(page)).toBe(elevated.body.accessToken);

  await openAdmin(page, { tab: 'members' });
  await expect(button(page, admin.email)).toBeVisible();
});

test('a limited role is offered only the brand, and sees what a stored name hides', async ({
  page,
  site,
  tenant,
  server,
}) => {
  const { createRole } = await withBilling(tenant);
  const lookalike = await createRole('Lookalike', 500);

  await createRole('Designer', 100, powersOver('settings', 'roles'));
  await server.services.db.updateTable('roles').set({ name: 'ADMIN\u200b' }).where('id', '=', lookalike.id).execute();
  await visitSignedIn(page, site, await tenant.createMember({ role: 'Designer' }));
  await openAdmin(page, { tab: 'settings', allowedRoles: ['Designer'] });

  await expect(field(page, 'Name')).toBeEnabled();
  await expect(field(page, 'Page that mailed links open')).toBeDisabled();
  await expect(field(page, 'Audience')).toBeDisabled();

  await openTab(page, 'Roles');
  await expect(rowOf(page, 'ADMIN[U+200B]')).toBeVisible();
  await button(page, 'New role').click();
  await fillAndSubmit(page, { Name: 'Staff\u200b' });
  await expect(page.getByText('must not contain the invisible character U+200B')).toBeVisible();
});

test('a temporary admin is told that their webhook needs an end, and gives it one', async ({
  page,
  site,
  tenant,
  server,
  member,
}) => {
  const { adminRole, grant } = await withBilling(tenant);

  await server.restart({ AILITA_WEBHOOK_ALLOW_PRIVATE: 'true' });
  await grant(member, adminRole, inHours(server, 72));
  await visitSignedIn(page, site, member);
  await openAdmin(page, { tab: 'webhooks' });
  await button(page, 'New webhook').click();
  await fillAndSubmit(page, { URL: `${server.url}/no-receiver` });
  await expect(page.getByText('This webhook must expire no later than your own access')).toBeVisible();
  await fillAndSubmit(page, { Until: inHours(server, 36).slice(0, 16) });
  await expect(rowOf(page, 'no-receiver')).toContainText('Ends');
});

test("resetting one's own factors after a waived sign-in asks for the second factor in place", async ({
  page,
  site,
  tenant,
}) => {
  const { createRole, admin } = await withBilling(tenant);

  await createRole('Support', 100, powersOver('members'));

  const member = await tenant.memberWithTotp({ role: 'Support' });

  await tenant.configure({ mfaSkipRanges: ['127.0.0.1'] });
  await visitSignedIn(page, site, member);
  await openAdmin(page, { tab: 'members', allowedRoles: ['Support'] });
  await button(page, member.email).click();
  await confirm(page, 'Reset factors');
  await typeCode(page, member.nextCode());
  await expect.poll(async () => (await admin('GET', `/users/${member.id}`)).body.factors).toEqual([]);
});
