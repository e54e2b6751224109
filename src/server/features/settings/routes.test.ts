import { atOnce, expect, MINUTE, PASSWORD, refusal, SECOND, test } from '../../testing/fixtures.js';
import { TestServer } from '../../testing/test-server.js';

test('discovery takes a slug or an id, can be cached, and shows nothing private', async ({ tenant, server }) => {
  const reply = await server.request('GET', '/auth/discovery?slug=acme');

  expect(reply.body).toMatchObject({
    app: 'acme',
    mid: tenant.id,
    name: 'Acme',
    publicApiKey: tenant.record.publicApiKey,
    logoUrl: null,
    primaryColor: '#4f46e5',
    secondaryColor: '#0ea5e9',
    loginMode: 'PASSWORD_OR_OTP_EMAIL',
    signupMode: 'OPEN',
    totpAllowed: true,
    allowUserDisableTotp: true,
  });
  expect(Object.keys(reply.body)).not.toContain('allowedOrigins');
  expect(Object.keys(reply.body)).not.toContain('adminUserId');
  expect(reply.headers.get('Cache-Control')).toBe('public, max-age=60');
  expect((await server.request('GET', `/auth/discovery?slug=${tenant.id}`)).body).toEqual(reply.body);
});

test('an unknown slug is named, and that answer is not cached', async ({ server }) => {
  const reply = await server.request('GET', '/auth/discovery?slug=nope');

  expect(reply).toMatchObject(refusal(404, 'unknown_tenant', { message: expect.stringContaining('"nope"') }));
  expect(reply.headers.get('Cache-Control')).toBe('no-store');
});

test('an admin changes the settings, and discovery shows them at once', async ({ tenant, server }) => {
  const admin = await tenant.signedInAdmin();
  const changes = {
    name: 'Acme Bank',
    primaryColor: '#0a7',
    logoUrl: 'https://example.com/logo.png',
    loginMode: 'PASSWORD',
  };
  const reply = await admin.administer('PATCH', `/merchants/${tenant.id}`, {
    ...changes,
    allowedOrigins: ['HTTPS://Shop.example.com:443/'],
  });

  expect(reply.body).toMatchObject({
    ...changes,
    id: tenant.id,
    subdomain: 'acme',
    adminUserId: admin.member.id,
    allowedOrigins: ['https://shop.example.com'],
    mfaPolicy: 'OPTIONAL',
  });
  expect((await admin.request('GET', '/merchants/me')).body).toEqual(reply.body);
  expect((await server.request('GET', '/auth/discovery?slug=acme')).body).toMatchObject(changes);
  expect((await admin.administer('PATCH', `/merchants/${tenant.id}`, { ...reply.body, logoUrl: '' })).body).toEqual({
    ...reply.body,
    logoUrl: null,
  });
});

test('a wrong setting is refused by name, and nothing is changed', async ({ tenant }) => {
  const backEnd = await tenant.backEnd();
  const before = (await backEnd('GET', '/merchants/me')).body;

  const wrongSettings = [
    { name: 'Acme\r\nBcc: someone@example.com' },
    { name: ' ' },
    { primaryColor: 'red; background: url(x)' },
    { logoUrl: 'javascript:alert(1)' },
    { appUrl: 'example.com' },
    { allowedOrigins: ['*'] },
    { allowedOrigins: ['null'] },
    { allowedOrigins: ['https://*.example.com'] },
    { allowedOrigins: ['https://example.com/path'] },
    { loginMode: 'MAGIC' },
    { accessTokenTtl: 86_400 },
    { publicApiKey: 'mine' },
    { primaryColour: '#000000' },
  ];

  for (const setting of wrongSettings) {
    expect(
      await backEnd('PATCH', `/merchants/${tenant.id}`, { signupMode: 'INVITATION_ONLY', ...setting }),
    ).toMatchObject(refusal(400, 'invalid_argument', { message: expect.stringContaining(Object.keys(setting)[0]) }));
  }

  expect((await backEnd('GET', '/merchants/me')).body).toEqual(before);
});

test('two changes at once both stay', async ({ tenant }) => {
  const backEnd = await tenant.backEnd();
  const changes = [{ name: 'New' }, { primaryColor: '#111111' }, { loginMode: 'PASSWORD' }];

  await atOnce(3, (index) => backEnd('PATCH', `/merchants/${tenant.id}`, changes[index]));

  expect((await backEnd('GET', '/merchants/me')).body).toMatchObject(Object.assign({}, ...changes));
});

test('a change needs a sign-in by password within the last five minutes', async ({ tenant, server }) => {
  const admin = await tenant.signedInAdmin();
  const { email } = admin.member;
  const rename = () => admin.administer('PATCH', `/merchants/${tenant.id}`, { name: 'New' });
  const stale = refusal(401, 'insufficient_user_authentication', { resource: 'ailita.settings', action: 'update' });

  server.clock.advance(5 * MINUTE + SECOND);
  await admin.refresh();

  expect(await rename()).toMatchObject(stale);
  expect((await admin.request('GET', '/merchants/me')).status).toBe(200);

  admin.adopt(await tenant.enterCode(await tenant.post('/auth/login', { email }), email));

  expect(await rename()).toMatchObject(stale);

  await admin.signIn(email, PASSWORD);

  expect((await rename()).status).toBe(200);
});

test('another node sees a changed setting within five seconds', async ({
  tenant,
  server,
  databaseUrl,
  onTestFinished,
}) => {
  const second = await TestServer.start({ AILITA_DATABASE_URL: databaseUrl });
  const nameOn = async (node) => (await node.request('GET', '/auth/discovery?slug=acme')).body.name;

  onTestFinished(() => second.dispose());
  await nameOn(second);
  await tenant.configure({ name: 'New' });
  second.clock.advance(5 * SECOND);

  expect([await nameOn(server), await nameOn(second)]).toEqual(['New', 'New']);
});
