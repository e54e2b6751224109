import { expect, test } from '../../testing/fixtures.js';
import { stepUpWithTotp, withBilling } from '../../testing/test-access.js';

test('x-transcodes-token carries the API key on the route in that shape, and on no other', async ({
  tenant,
  server,
}) => {
  const { checker, admin } = await withBilling(tenant);
  const member = await tenant.memberWithTotp();
  const path = `/auth/temp-session/step-up/${await stepUpWithTotp(member)}`;
  const get = (where, key) => server.request('GET', where, { headers: { 'x-transcodes-token': key } });
  const stranger = await (await server.createTenant({ slug: 'other' })).backEnd('verify');

  expect((await get(path, 'not a key')).status).toBe(401);
  expect((await get(path, (await tenant.backEnd('read')).apiKey)).status).toBe(403);
  expect((await get(path, stranger.apiKey)).body.success).not.toBe(true);
  expect((await get('/users', admin.apiKey)).status).toBe(401);
  expect((await get(path, checker.apiKey)).body.payload).toMatchObject([{ member_id: member.id }]);
});

test('members are found by a role in any case', async ({ tenant }) => {
  const { admin, createRole, grant } = await withBilling(tenant);
  const [editor] = [await tenant.createMember(), await tenant.createMember()];

  await grant(editor, await createRole('Éditeur', 50));

  expect((await admin('GET', `/users?role=${encodeURIComponent('éDITEUR')}`)).body.items).toMatchObject([
    { id: editor.id },
  ]);
});
