import { decodeJwt } from 'jose';
import {
  atOnce,
  COMPLETED,
  expect,
  HOUR,
  inTurn,
  MINUTE,
  PASSWORD,
  refusal,
  SECOND,
  tally,
  test,
} from '../../testing/fixtures.js';
import { DELETE_BILLING, READ_BILLING, stepUpWithTotp, withBilling } from '../../testing/test-access.js';
import { addEmailFactor, addTotp, authenticatorApp } from '../../testing/test-factors.js';

const FORBIDDEN = refusal(403, 'forbidden');
const UNKNOWN = refusal(404, 'not_found');

const asks = (type, methods = undefined) => ({ body: { status: 'CHALLENGE', type, ...(methods && { methods }) } });
const stepUp = (device, request = DELETE_BILLING) => device.request('POST', '/auth/step-up', request);
const spend = (checker, sid, memberId, expected = {}) =>
  checker('POST', '/auth/step-up/verify', { sid, memberId, ...DELETE_BILLING, ...expected });

test('level 2 verifies first, says what for, and the token then speaks of it', async ({ tenant, server }) => {
  const { checker } = await withBilling(tenant, { label: 'Billing' });
  const { device, id, nextCode } = await tenant.memberWithTotp();

  server.clock.advance(HOUR);
  await device.refresh();

  const challenge = await stepUp(device);
  const { body } = await tenant.verify(challenge, { method: 'totp', code: nextCode() });
  const claims = {
    acr: '2fa',
    amr: ['pwd', 'email', 'totp'],
    auth_time: expect.closeTo(server.clock.now() / SECOND, -1),
  };

  expect(challenge.body).toMatchObject({ type: 'MFA', approving: { ...DELETE_BILLING, label: 'Billing' } });
  expect(decodeJwt(body.accessToken)).toMatchObject(claims);
  expect(decodeJwt((await device.refresh()).body.access_token)).toMatchObject(claims);
  expect((await spend(checker, body.sid, id)).body).toMatchObject({
    success: true,
    memberId: id,
    steppedUp: true,
    acr: '2fa',
    amr: ['totp'],
  });
  expect(await stepUp(device)).toMatchObject(asks('MFA'));
});

test('level 1 gives an id with no prompt, unless the caller asks for more', async ({ tenant }) => {
  const { checker } = await withBilling(tenant);
  const { device, id } = await tenant.memberWithTotp();
  const { sid } = (await stepUp(device, READ_BILLING)).body;

  for (const more of [{ acr: '2fa' }, { maxAge: 60 }]) {
    expect(await spend(checker, sid, id, { ...READ_BILLING, ...more })).toMatchObject(FORBIDDEN);
  }

  expect((await spend(checker, sid, id, READ_BILLING)).body).toMatchObject({ success: true, steppedUp: false });

  for (const more of [{ forceStepUp: true }, { acr: '2fa' }, { maxAge: 0 }]) {
    expect(await stepUp(device, { ...READ_BILLING, ...more })).toMatchObject(asks('MFA'));
  }
});

test('level 0, no level and an unknown resource are refused with the reason, also with forceStepUp', async ({
  tenant,
}) => {
  await withBilling(tenant);

  const { device } = await tenant.memberWithTotp();
  const cases = [
    ['billing', 'update', 'do not allow you to update'],
    ['billing', 'create', 'do not allow'],
    ['constructor', 'read', 'no resource'],
  ];

  for (const [resource, action, reason] of cases) {
    expect(await stepUp(device, { resource, action, forceStepUp: true })).toMatchObject(
      refusal(403, 'forbidden', { message: expect.stringContaining(reason) }),
    );
  }

  expect(await stepUp(device, { resource: 'billing' })).toMatchObject(refusal(400, 'invalid_argument'));
});

test("a weaker acr or a longer maxAge changes nothing: the resource's rule holds", async ({ tenant, server }) => {
  const { checker } = await withBilling(tenant, { maxAge: 60 });
  const member = await tenant.memberWithTotp();

  await addEmailFactor(member.device);
  await stepUpWithTotp(member, { ...DELETE_BILLING, forceStepUp: true });
  server.clock.advance(30 * SECOND);

  const { sid } = (await stepUp(member.device)).body;

  expect(await stepUp(member.device, { ...DELETE_BILLING, maxAge: 10 })).toMatchObject(asks('MFA'));

  for (const more of [{ maxAge: 10 }, { maxAge: 0 }, { acr: 'phr' }]) {
    expect(await spend(checker, sid, member.id, more)).toMatchObject(FORBIDDEN);
  }

  expect((await spend(checker, sid, member.id, { maxAge: 50 })).status).toBe(200);

  server.clock.advance(31 * SECOND);

  expect(await stepUp(member.device, { ...DELETE_BILLING, acr: 'any', maxAge: 9999 })).toMatchObject(
    asks('MFA', ['totp', 'backup-code']),
  );
});

test('an id is spent once, also at the same instant and across both routes', async ({ tenant }) => {
  const { checker } = await withBilling(tenant);
  const member = await tenant.memberWithTotp();
  const sid = await stepUpWithTotp(member);
  const replies = await atOnce(10, (index) =>
    index % 2 ? spend(checker, sid, member.id) : checker('GET', `/auth/temp-session/step-up/${sid}`),
  );

  expect(tally(replies)).toEqual({ ok: 1, not_found: 9 });
});

test("it is refused for another action, member, session or tenant's key, and stays unspent", async ({
  tenant,
  server,
}) => {
  const { checker } = await withBilling(tenant);
  const member = await tenant.memberWithTotp();
  const readSid = (await stepUp(member.device, READ_BILLING)).body.sid;
  const sid = await stepUpWithTotp(member);

  expect(await spend(checker, readSid, member.id)).toMatchObject(FORBIDDEN);
  expect(await spend(checker, await stepUpWithTotp(member, {}), member.id)).toMatchObject(FORBIDDEN);

  for (const other of [
    { resource: 'ailita.roles' },
    { memberId: (await tenant.createMember()).id },
    { sessionId: 'another' },
  ]) {
    expect(await spend(checker, sid, member.id, other)).toMatchObject(FORBIDDEN);
  }

  expect(await spend(await (await server.createTenant()).backEnd(), sid, member.id)).toMatchObject(UNKNOWN);
  expect(await spend(await tenant.backEnd('read'), sid, member.id)).toMatchObject(FORBIDDEN);
  expect((await spend(checker, sid, member.id)).status).toBe(200);
});

test('it is refused after five minutes, and after a sign-out', async ({ tenant, server }) => {
  const { checker } = await withBilling(tenant);
  const member = await tenant.memberWithTotp();
  const old = await stepUpWithTotp(member);

  server.clock.advance(5 * MINUTE);

  expect(await spend(checker, old, member.id)).toMatchObject(UNKNOWN);

  const recent = await stepUpWithTotp(member);

  await member.device.request('POST', '/auth/logout');

  expect(await spend(checker, recent, member.id)).toMatchObject(UNKNOWN);
});

for (const loss of ['is removed', 'expires']) {
  test(`it is refused if the role ${loss} after the prompt, before the answer or before the id is spent`, async ({
    tenant,
    server,
  }) => {
    const { checker, createRole, grant, admin } = await withBilling(tenant);
    const role = await createRole('Finance', 100, { billing: { update: 2 } });
    const member = await tenant.memberWithTotp();
    const request = { resource: 'billing', action: 'update' };

    await grant(member, role, new Date(server.clock.now() + 2 * MINUTE).toISOString());

    const sid = await stepUpWithTotp(member, request);
    const challenge = await stepUp(member.device, request);

    await (loss === 'expires'
      ? server.clock.advance(2 * MINUTE)
      : admin('DELETE', `/users/${member.id}/roles/${role.id}`));

    expect(await tenant.verify(challenge, { method: 'totp', code: member.nextCode() })).toMatchObject(FORBIDDEN);
    expect(await spend(checker, sid, member.id, request)).toMatchObject(FORBIDDEN);
  });
}

test('an id from level 1 is refused once the level has become 2', async ({ tenant }) => {
  const { checker, setLevels, userRole } = await withBilling(tenant);
  const device = await tenant.signedInDevice();
  const { sid } = (await stepUp(device, READ_BILLING)).body;

  await setLevels(userRole, { read: 2 });

  expect(await spend(checker, sid, device.member.id, READ_BILLING)).toMatchObject(FORBIDDEN);
});

test('wrong codes have an attempt limit as at sign-in, in the same count', async ({ tenant }) => {
  await withBilling(tenant);

  const { device, email, wrongCode, codeAt } = await tenant.memberWithTotp();
  const challenge = await stepUp(device);
  const wrong = { method: 'totp', code: wrongCode() };

  expect(tally(await inTurn(6, () => tenant.verify(challenge, wrong)))).toEqual({
    invalid_code: 5,
    too_many_attempts: 1,
  });
  expect(tally(await inTurn(6, async () => tenant.verify(await stepUp(device), wrong)))).toEqual({
    invalid_code: 5,
    too_many_attempts: 1,
  });
  expect(await tenant.verify(await tenant.signIn(email), { method: 'totp', code: codeAt(1) })).toMatchObject(
    refusal(429, 'too_many_attempts'),
  );
});

test('a member with no suitable factor enrols in place, after the password and the inbox', async ({
  tenant,
  server,
}) => {
  const { checker } = await withBilling(tenant);
  const device = await tenant.signedInDevice();

  server.clock.advance(6 * MINUTE);

  const inboxStep = await tenant.verify(await stepUp(device), { method: 'password', password: PASSWORD });
  const enrol = await tenant.enterCode(inboxStep, device.member.email);

  expect([inboxStep, enrol]).toMatchObject([asks('EMAIL'), asks('ENROLL', ['passkey', 'totp'])]);

  const { qrUri } = (await tenant.send(enrol, 'totp')).body.options;
  const { sid } = (
    await tenant.verify(enrol, { method: 'totp', code: authenticatorApp(qrUri, server.clock).nextCode() })
  ).body;

  expect((await spend(checker, sid, device.member.id)).status).toBe(200);
});

test('an emailed code never meets 2fa, and only a passkey meets phr', async ({ tenant, server }) => {
  await withBilling(tenant, { maxAge: 300 });

  const device = await tenant.provenDevice();

  await addEmailFactor(device);

  expect(await stepUp(device)).toMatchObject(asks('ENROLL', ['passkey', 'totp']));

  const { nextCode } = await addTotp(device);

  server.clock.advance(6 * MINUTE);

  const guard = await stepUp(device, { ...DELETE_BILLING, acr: 'phr' });

  expect(await tenant.verify(guard, { method: 'totp', code: nextCode() })).toMatchObject(asks('ENROLL', ['passkey']));
});

test('a tenant can have a new factor wait before it counts', async ({ tenant, server }) => {
  await withBilling(tenant, { maxAge: 86_400 });
  await tenant.configure({ newFactorDelay: 3600 });

  const member = await tenant.memberWithTotp();

  expect(await stepUp(member.device)).toMatchObject(
    refusal(403, 'factor_unavailable', { message: expect.stringContaining('60 minutes') }),
  );

  server.clock.advance(HOUR);
  await member.device.refresh();

  expect(await stepUpWithTotp(member)).toEqual(expect.any(String));
});

test("the route in Transcodes' shape takes an unprompted id only if the query names its action, and logs no id", async ({
  tenant,
  server,
}) => {
  const { checker, admin } = await withBilling(tenant);
  const member = await tenant.memberWithTotp();
  const easy = (await stepUp(member.device, READ_BILLING)).body.sid;
  const sid = await stepUpWithTotp(member);
  const look = (id, query = '') => checker('GET', `/auth/temp-session/step-up/${id}${query}`);

  expect(await look(easy)).toMatchObject(FORBIDDEN);
  expect(await look(easy, '?resource=billing')).toMatchObject(FORBIDDEN);
  expect((await look(easy, '?resource=billing&action=read')).body.payload[0].stepped_up).toBe(false);
  expect(await look(sid, '?member_id=someone')).toMatchObject(FORBIDDEN);

  const { body, headers } = await look(sid);

  expect(body).toEqual({
    logId: (await admin('GET', '/audit-logs')).body.items[0].id,
    success: true,
    statusCode: 200,
    error: null,
    payload: [
      {
        project_id: tenant.id,
        member_id: member.id,
        role: 'USER',
        ...DELETE_BILLING,
        stepped_up: true,
        acr: '2fa',
        amr: ['totp'],
        auth_time: expect.any(Number),
      },
    ],
  });
  expect(headers.get('Cache-Control')).toBe('no-store');
  expect(server.logLines.join('') + JSON.stringify((await admin('GET', '/audit-logs')).body)).not.toContain(sid);
});

test('a back end checks a factor with no widget, under the same attempt limits', async ({ tenant, server }) => {
  const checker = await tenant.backEnd('verify');
  const { id, email, device, nextCode, wrongCode } = await tenant.memberWithTotp();
  const check = (method, code) => checker('POST', `/users/${id}/factors/${method}/verify`, { code });

  await addEmailFactor(device);

  const code = nextCode();

  expect((await checker('GET', `/users/${id}/factors`)).body.map(({ method }) => method)).toEqual([
    'totp',
    'backup-code',
    'email',
  ]);
  expect([await check('totp', code), await check('totp', code)]).toMatchObject([
    COMPLETED,
    refusal(400, 'invalid_code'),
  ]);
  expect([await check('totp'), await check('sms')]).toMatchObject([refusal(400, 'invalid_argument'), UNKNOWN]);
  expect((await check('email')).body.status).toBe('CHALLENGE');
  expect(await check('email', await server.codeFor(email))).toMatchObject(COMPLETED);

  // The one wrong code above still counts: an emailed code does not clear it.
  expect(tally(await inTurn(10, () => check('totp', wrongCode())))).toEqual({ invalid_code: 9, too_many_attempts: 1 });
});

test("an id that rests on an earlier verification is refused once the resource's maxAge no longer allows it", async ({
  tenant,
  server,
}) => {
  const { admin, checker } = await withBilling(tenant, { maxAge: 300 });
  const { device } = await tenant.memberWithTotp();

  server.clock.advance(MINUTE);

  const { sid } = (await device.request('POST', '/auth/step-up', DELETE_BILLING)).body;
  const spend = () => checker('POST', '/auth/step-up/verify', { sid, ...DELETE_BILLING, memberId: device.member.id });

  await admin('PATCH', '/resources/billing', { maxAge: 0 });
  expect(await spend()).toMatchObject(refusal(403, 'forbidden'));

  await admin('PATCH', '/resources/billing', { maxAge: 300 });
  expect((await spend()).status).toBe(200);
});
