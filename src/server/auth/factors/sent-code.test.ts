import { COMPLETED, expect, inTurn, MINUTE, refusal, tally, test } from '../../testing/fixtures.js';
import { DELETE_BILLING, withBilling } from '../../testing/test-access.js';
import { addEmailFactor } from '../../testing/test-factors.js';

const start = (device) => device.request('POST', '/users/me/factors/email/init');
const finish = (device, code) => device.request('POST', '/users/me/factors/email/verify', { code });

test('after a typo and another send, the first code of an enrolment still works', async ({ tenant, server }) => {
  const device = await tenant.provenDevice();

  await start(device);

  const code = await server.codeFor(device.member.email);

  await finish(device, '1');
  await start(device);

  expect(await finish(device, code)).toMatchObject(COMPLETED);
});

test('starting an enrolment over resets no count of wrong codes', async ({ tenant }) => {
  const device = await tenant.provenDevice();
  const replies = await inTurn(12, () => start(device).then(() => finish(device, '1')));

  expect(tally(replies)).toEqual({ invalid_code: 10, too_many_attempts: 2 });
});

test('a code that a back end has sent again lasts its own ten minutes', async ({ tenant, server }) => {
  const device = await tenant.provenDevice();
  const key = await tenant.backEnd('verify');
  const check = (body) => key('POST', `/users/${device.member.id}/factors/email/verify`, body);

  await addEmailFactor(device);
  await check({});
  server.clock.advance(9 * MINUTE);
  await check({});
  server.clock.advance(2 * MINUTE);

  expect(await check({ code: await server.codeFor(device.member.email) })).toMatchObject(COMPLETED);
});

test("a right emailed code does not clear the count of the app's wrong codes", async ({ tenant, server }) => {
  const { device, email, wrongCode } = await tenant.memberWithTotp();
  const guess = async () =>
    tenant.verify(await device.request('POST', '/auth/step-up', DELETE_BILLING), { method: 'totp', code: wrongCode() });

  await withBilling(tenant);
  await addEmailFactor(device);
  await inTurn(9, guess);

  const byEmail = await tenant.send(await device.request('POST', '/auth/step-up'));

  expect(await tenant.verify(byEmail, { method: 'email', code: await server.codeFor(email) })).toMatchObject(COMPLETED);
  expect(await inTurn(2, guess)).toMatchObject([
    { body: { error: 'invalid_code' } },
    refusal(429, 'too_many_attempts'),
  ]);
});
