import { decodeJwt } from 'jose';
import { atOnce, expect, inTurn, refusal, test } from '../../testing/fixtures.js';
import { importerFor } from '../import-export/import/testing/importer.js';

test('a member changes their name and phone, and an empty phone clears it', async ({ tenant }) => {
  const device = await tenant.signedInDevice();
  const changed = await device.request('PATCH', '/users/me', { firstName: ' Sam ', phone: '+1 555 010 0199' });

  expect(changed.body).toMatchObject({ name: 'Sam Doe', firstName: 'Sam', phone: '+1 555 010 0199' });
  expect((await device.request('GET', '/users/me')).body).toEqual(changed.body);
  expect((await device.request('PATCH', '/users/me', { phone: '' })).body).toMatchObject({
    name: 'Sam Doe',
    phone: null,
  });
  expect(decodeJwt((await device.refresh()).body.access_token).name).toBe('Sam Doe');
});

test('two changes at once both stay', async ({ tenant }) => {
  const device = await tenant.signedInDevice();

  await atOnce(2, (index) => device.request('PATCH', '/users/me', [{ firstName: 'Sam' }, { lastName: 'Roe' }][index]));

  expect((await device.request('GET', '/users/me')).body.name).toBe('Sam Roe');
});

test('a member cannot set their own role, email address, status or metadata', async ({ tenant }) => {
  const device = await tenant.signedInDevice();

  for (const [field, value] of Object.entries({
    role: 'ADMIN',
    email: 'x@example.com',
    status: 'ACTIVE',
    metadata: { a: 1 },
  })) {
    expect(await device.request('PATCH', '/users/me', { [field]: value })).toMatchObject(
      refusal(400, 'invalid_argument', { fields: { [field]: expect.any(String) } }),
    );
  }

  expect((await device.request('GET', '/users/me')).body).toEqual(device.member);
});

test("people's text is stored and searched as that text", async ({ tenant }) => {
  const backEnd = await tenant.backEnd('read');
  const names = [
    '<img src=x onerror=alert(1)>',
    "Robert'); drop table members;--",
    '100%_',
    'Ünal 山田 👩‍🚀',
    'a!b',
    'Al "OR" *',
  ];

  for (const firstName of ['100 percent', ...names]) {
    await tenant.createMember({ firstName, password: undefined });
  }

  for (const firstName of names) {
    const { items } = (await backEnd('GET', `/users?query=${encodeURIComponent(firstName.toUpperCase())}`)).body;

    expect(items).toMatchObject([{ firstName }]);
  }
});

test('a search follows changes of name, deletions and tenants', async ({ server, tenant }) => {
  const other = await server.createTenant({ slug: 'other' });
  const backEnd = await tenant.backEnd('admin');
  const found = async (query) => (await backEnd('GET', `/users?query=${query}`)).body.items.map(({ id }) => id);
  const { id } = await tenant.createMember({ firstName: 'Quill "Q"', lastName: '山田', password: undefined });

  await other.createMember({ firstName: 'Quill', password: undefined });
  expect([await found('uil'), await found('山田')]).toEqual([[id], [id]]);

  await backEnd('PATCH', `/users/${id}`, { firstName: 'Zephyr' });
  expect([await found('quill'), await found('zephyr'), await found('zephyr&role=ADMIN')]).toEqual([[], [id], []]);

  await backEnd('DELETE', `/users/${id}`);
  expect(await found('zephyr')).toEqual([]);
});

test('a search or role with more than a thousand matches pages through all of them', async ({ tenant }) => {
  const emails = Array.from({ length: 1050 }, (_, index) => `crowd${1000 + index}@example.com`);
  const backEnd = await tenant.backEnd('read');
  const seen = [];
  let cursor = '';

  await (await importerFor(tenant)).run(`email\n${emails.toReversed().join('\n')}\nalone@example.com`);

  do {
    const { body } = await backEnd('GET', `/users?query=crowd&role=USER&limit=200&cursor=${cursor}`);

    seen.push(...body.items.map(({ email }) => email));
    cursor = body.nextCursor;
  } while (cursor);

  expect(seen).toEqual(emails);
});

test('the list of members pages, and filters by role and status', async ({ tenant }) => {
  const members = await inTurn(5, (index) =>
    tenant.createMember({ password: undefined, role: index ? 'USER' : 'ADMIN' }),
  );
  const backEnd = await tenant.backEnd('read');
  const list = async (query) => (await backEnd('GET', `/users?${query}`)).body;

  await tenant.suspend(members[4]);

  const first = await list('limit=3');
  const second = await list(`limit=3&cursor=${first.nextCursor}`);

  expect([...first.items, ...second.items].map(({ id }) => id)).toEqual(members.map(({ id }) => id));
  expect(second.nextCursor).toBeNull();
  expect((await list('role=ADMIN')).items).toMatchObject([{ id: members[0].id }]);
  expect((await list('status=SUSPENDED')).items).toMatchObject([{ id: members[4].id }]);
  expect((await list('query=&role=&status=&cursor=&limit=')).items).toHaveLength(5);
  expect(await list('cursor=AAAA')).toMatchObject({
    error: 'invalid_argument',
    fields: { cursor: expect.any(String) },
  });
});
