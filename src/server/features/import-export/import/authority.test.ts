import { DAY, expect, refusal, test } from '../../../testing/fixtures.js';
import { importerFor, linesOf, sample } from './testing/importer.js';

test('a key that is revoked during the upload imports nobody', async ({ tenant, server }) => {
  const { key, members } = await importerFor(tenant);
  const { keyId, apiKey } = (await key('POST', `/merchants/${tenant.id}/api-keys`, { label: 'Doomed', scope: 'admin' }))
    .body;
  const isAdmitted = async () =>
    (await key('GET', `/merchants/${tenant.id}/api-keys`)).body.some((row) => row.keyId === keyId && row.lastUsedAt);

  async function* slowFile() {
    yield Buffer.from('email,role\n');
    await expect.poll(isAdmitted, { timeout: 10_000 }).toBe(true);
    await key('DELETE', `/merchants/${tenant.id}/api-keys/${keyId}`);
    yield Buffer.from('late@example.com,ADMIN\n');
  }

  const headers = { 'X-Api-Key': apiKey, 'Content-Type': 'application/octet-stream' };
  const response = await fetch(`${server.url}/api/v1/users/import`, {
    method: 'POST',
    headers,
    body: slowFile(),
    duplex: 'half',
  });

  expect([linesOf(await response.text()).at(-1).error, await members()]).toEqual(['forbidden', []]);
});

test('a dry run says which roles it would give, and whose email address is unverified', async ({ tenant }) => {
  const { run } = await importerFor(tenant);

  expect((await run('email,role\na@example.com,admin\nb@example.com,\n', { dryRun: true })).roles).toEqual([
    { name: 'ADMIN', members: 1 },
  ]);
  expect((await run(sample('django.json'), { dryRun: true })).unverified).toBe(1);
});

test('an invited email address is reported, and an invited row brings no credentials', async ({ tenant, server }) => {
  const { key, run } = await importerFor(tenant);

  await tenant.memberWithPasskey();
  await key('POST', '/invitations', { emails: ['guest@example.com'] });

  const planted = (await key('POST', '/users/export')).body.replace('"ACTIVE"', '"INVITED"');
  const elsewhere = await importerFor(await server.createTenant());

  expect((await run('email\nguest@example.com\n')).errors).toEqual([
    { row: 2, message: expect.stringContaining('invited') },
  ]);
  expect(await elsewhere.run(planted)).toMatchObject({
    imported: 1,
    errors: [{ message: expect.stringContaining('only invited') }],
  });
});

test('a key that expires exports no credentials', async ({ tenant, server }) => {
  const expiresAt = new Date(server.clock.now() + DAY).toISOString();
  const { apiKey } = (
    await (
      await tenant.backEnd()
    )('POST', `/merchants/${tenant.id}/api-keys`, { label: 'Brief', scope: 'admin', expiresAt })
  ).body;

  expect(await server.request('POST', '/users/export', { headers: { 'X-Api-Key': apiKey } })).toMatchObject(
    refusal(403, 'forbidden'),
  );
});
