import { twilioSender } from '../../index.js';
import { COMPLETED, expect, inTurn, MINUTE, refusal, SECOND, tally, test } from '../../testing/fixtures.js';
import { startStandIn } from '../../testing/stand-in.js';

const ACCOUNT = `AC${'0'.repeat(32)}`;

const start = (device, phone) => device.request('POST', '/users/me/factors/sms/init', { phone });
const finish = (device, code) => device.request('POST', '/users/me/factors/sms/verify', { code });

async function deviceWithSmsOn(tenant, settings = {}) {
  await tenant.configure({ factors: { sms: { enabled: true, ...settings } } });

  return tenant.provenDevice();
}

test('it is off by default, and stays off without a sender', async ({ tenant, server }) => {
  expect(await start(await tenant.provenDevice(), '+447400123456')).toMatchObject(refusal(403, 'method_disabled'));

  server.plugins = {};
  await server.restart();

  expect(await start(await deviceWithSmsOn(tenant), '+447400123456')).toMatchObject(refusal(403, 'method_disabled'));
});

test("it has its own verified number, which the profile's does not change and a sign-in does not reveal", async ({
  tenant,
  server,
}) => {
  const device = await deviceWithSmsOn(tenant);

  await start(device, '+44 7400 123456');
  await finish(device, await server.textedCode());
  await device.request('PATCH', '/users/me', { phone: '+44 7400 999999' });

  const challenge = await tenant.send(await tenant.signIn(device.member.email), 'sms');

  expect(JSON.stringify(challenge.body)).not.toContain('7400');
  expect(await tenant.verify(challenge, { method: 'sms', code: await server.textedCode() })).toMatchObject(COMPLETED);
  expect(server.texts.map(({ to }) => to)).toEqual(['+447400123456', '+447400123456']);
});

test('numbers are normalised, and countries can be restricted', async ({ tenant }) => {
  const device = await deviceWithSmsOn(tenant, { countries: ['gb', 'US'], defaultCountry: 'GB' });

  for (const typed of [
    '07400 123456',
    '+44 (0) 7400-123456',
    '0044 7400 123456',
    '\u202a＋４４７４００１２３４５６\u202c',
  ]) {
    expect((await start(device, typed)).body.phone, typed).toBe('+447400123456');
  }

  // Jamaica shares the United States' +1.
  for (const typed of ['+49 1512 3456789', '+1 876 210 1234', '123', 'call me', 7, undefined]) {
    expect(await start(device, typed)).toMatchObject(
      refusal(400, 'invalid_argument', { fields: { phone: expect.any(String) } }),
    );
  }
});

test('a code proves only the number that it went to', async ({ tenant, server }) => {
  const device = await deviceWithSmsOn(tenant);

  await start(device, '+447400123456');

  const ownCode = await server.textedCode();

  await start(device, '+447400654321');

  expect(await finish(device, ownCode)).toMatchObject(refusal(400, 'invalid_code'));
});

test('a member cannot have many numbers texted, and a mistyped number costs no wait', async ({ tenant, server }) => {
  const device = await deviceWithSmsOn(tenant);

  await server.restart({ AILITA_RATE_LIMIT: 'on' });
  await start(device, '123');

  const replies = await inTurn(7, async (index) => {
    const reply = await start(device, `+44740012345${index}`);

    server.clock.advance(31 * SECOND);

    return reply;
  });

  expect(tally(replies)).toEqual({ ok: 5, rate_limited: 2 });
});

test("the Twilio sender follows Twilio's API, and tries again unless the number is refused", async ({
  tenant,
  server,
  onTestFinished,
}) => {
  const twilio = await startStandIn(onTestFinished, () => ({ status: 429, json: { code: 20429 } }));
  const options = { accountSid: ACCOUNT, authToken: 'token', baseUrl: twilio.url };
  const later = async () => {
    await server.running.runBackgroundWork();
    server.clock.advance(MINUTE);
  };

  server.plugins = { smsSender: twilioSender({ ...options, from: '+15005550006' }) };
  await server.restart();

  const device = await deviceWithSmsOn(tenant);

  await start(device, '+447400123456');
  await later();
  twilio.answer = () => ({ status: 201, json: { sid: 'SM1', status: 'queued' } });
  await later();

  const form = Object.fromEntries(new URLSearchParams(twilio.requests[1].body));

  expect(twilio.requests[1]).toMatchObject({
    method: 'POST',
    url: `/2010-04-01/Accounts/${ACCOUNT}/Messages.json`,
    headers: {
      authorization: `Basic ${btoa(`${ACCOUNT}:token`)}`,
      'content-type': expect.stringContaining('x-www-form-urlencoded'),
    },
  });
  expect(form).toEqual({
    To: '+447400123456',
    From: '+15005550006',
    Body: expect.any(String),
    ValidityPeriod: expect.any(String),
  });
  expect(await finish(device, form.Body.slice(0, 6))).toMatchObject(COMPLETED);

  twilio.answer = () => ({ status: 400, json: { code: 21211, message: 'The number +447400654321 is not valid.' } });
  await start(device, '+447400654321');
  await later();
  await later();

  expect(twilio.requests).toHaveLength(3);

  // A landline is the recipient's fault. A region that the account has not enabled is the operator's.
  for (const [code, tries] of [
    [21635, 1],
    [21408, 2],
  ]) {
    twilio.requests.length = 0;
    twilio.answer = () => ({ status: 400, json: { code } });
    await start(device, '+447400654321');
    await later();
    await later();

    expect(twilio.requests).toHaveLength(tries);
  }

  expect(server.logLines.join('')).not.toContain('447400');
  expect(() => twilioSender(options)).toThrow('from is missing');
});
