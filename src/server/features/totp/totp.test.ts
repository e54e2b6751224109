import { spawnSync } from 'node:child_process';
import { decodeJwt } from 'jose';
import { Secret } from 'otpauth';
import {
  atOnce,
  COMPLETED,
  expect,
  inTurn,
  MINUTE,
  PASSWORD,
  refusal,
  SECOND,
  tally,
  test,
} from '../../testing/fixtures.js';
import { addTotp, authenticatorApp } from '../../testing/test-factors.js';
import { totpFactor } from './factor.js';

const WRONG = refusal(400, 'invalid_code');

const signInWith = async (tenant, email, code, method = 'totp') =>
  tenant.verify(await tenant.signIn(email), { method, code });

function accepts(secret, parameters, seconds, code) {
  const enrolments = [{ id: 'only', data: { secret, period: 30, ...parameters } }];

  return (
    totpFactor.verify({ enrolments, input: { code }, settings: { window: 0 }, now: seconds * 1000 }).status ===
    'verified'
  );
}

test("it agrees with RFC 6238's test vectors", () => {
  const keyLengths = { SHA1: 20, SHA256: 32, SHA512: 64 };

  const vectors = [
    [59, '94287082', '46119246', '90693936'],
    [1111111109, '07081804', '68084774', '25091201'],
    [1111111111, '14050471', '67062674', '99943326'],
    [1234567890, '89005924', '91819424', '93441116'],
    [2000000000, '69279037', '90698825', '38618901'],
    [20000000000, '65353130', '77737706', '47863826'],
  ];

  for (const [seconds, ...codes] of vectors) {
    Object.entries(keyLengths).forEach(([algorithm, length], index) => {
      const secret = Secret.fromUTF8('1234567890'.repeat(7).slice(0, length)).base32;

      expect(accepts(secret, { algorithm, digits: 8 }, seconds, codes[index]), `${algorithm} ${seconds}`).toBe(true);
      expect(accepts(secret, { algorithm, digits: 8 }, seconds + 30, codes[index])).toBe(false);
    });
  }
});

test('it agrees with oathtool', () => {
  const secret = 'KRUGS4ZANFZSAYJAORSXG5BANNSXSIJB';
  const seconds = 1_800_000_000;

  const answers = [
    [{ algorithm: 'SHA1', digits: 6, period: 30 }, '586875'],
    [{ algorithm: 'SHA256', digits: 8, period: 60 }, '66123995'],
    [{ algorithm: 'SHA512', digits: 6, period: 15 }, '274502'],
  ];

  for (const [parameters, recorded] of answers) {
    const { algorithm, digits, period } = parameters;
    const { stdout, error } = spawnSync('oathtool', [
      `--totp=${algorithm}`,
      `-d${digits}`,
      `-s${period}`,
      `-N@${seconds}`,
      '-b',
      secret,
    ]);

    expect(error, 'This test needs the program oathtool, from the OATH Toolkit').toBeUndefined();
    expect(String(stdout).trim()).toBe(recorded);
    expect(accepts(secret, parameters, seconds, recorded)).toBe(true);
  }
});

test('a member with an authenticator app gets no token before its code', async ({ tenant, server }) => {
  const { email, nextCode, device } = await tenant.memberWithTotp();
  const challenge = await tenant.signIn(email);

  expect(Object.keys(challenge.body).sort()).toEqual([
    'challengeId',
    'expiresIn',
    'methodInfo',
    'methods',
    'status',
    'type',
  ]);
  expect(challenge.body).toMatchObject({ type: 'MFA', methods: ['totp', 'backup-code'] });

  const code = nextCode();
  const { body } = await tenant.verify(challenge, { method: 'totp', code: ` ${code.slice(0, 3)} ${code.slice(3)}\n` });

  expect(decodeJwt(body.accessToken)).toMatchObject({ amr: ['pwd', 'totp'], acr: '2fa' });
  expect(body.member).toMatchObject({ totpEnabled: true, factors: ['totp', 'backup-code'] });
  expect((await device.request('GET', '/users/me/factors')).body[0]).toMatchObject({
    method: 'totp',
    lastUsedAt: expect.any(String),
  });
  expect(await server.subjectsFor(email)).toContain('A security method was added to your Acme account');
});

test('the same code works once, also at the same instant, and no earlier one works after it', async ({
  tenant,
  server,
}) => {
  const { email, codeAt } = await tenant.memberWithTotp();

  expect(await signInWith(tenant, email, codeAt(0))).toMatchObject(WRONG);

  server.clock.advance(2 * MINUTE);

  const challenges = await atOnce(5, () => tenant.signIn(email));
  const [earlier, code] = [codeAt(0), codeAt(1)];

  expect(tally(await atOnce(5, (index) => tenant.verify(challenges[index], { method: 'totp', code })))).toEqual({
    ok: 1,
    invalid_code: 4,
  });
  expect(await signInWith(tenant, email, earlier)).toMatchObject(WRONG);
});

test("the window is the tenant's", async ({ tenant, server }) => {
  const { email, codeAt } = await tenant.memberWithTotp();

  server.clock.advance(10 * MINUTE - (server.clock.now() % (30 * SECOND)));

  expect(await signInWith(tenant, email, codeAt(-2))).toMatchObject(WRONG);

  await tenant.configure({ factors: { totp: { window: 2 } } });

  expect(await signInWith(tenant, email, codeAt(-2))).toMatchObject(COMPLETED);
});

test('wrong codes spread over many sign-ins slow the account down', async ({ tenant, server }) => {
  const { email, nextCode, wrongCode, codeAt, backupCodes } = await tenant.memberWithTotp();

  expect(tally(await inTurn(10, () => signInWith(tenant, email, wrongCode())))).toEqual({ invalid_code: 10 });
  expect(await signInWith(tenant, email, codeAt(1))).toMatchObject(
    refusal(429, 'too_many_attempts', { retryAfter: expect.any(Number) }),
  );
  expect(await signInWith(tenant, email, backupCodes[0], 'backup-code')).toMatchObject(
    refusal(429, 'too_many_attempts'),
  );

  server.clock.advance(30 * SECOND);

  expect(await signInWith(tenant, email, nextCode())).toMatchObject(COMPLETED);
  expect(await signInWith(tenant, email, backupCodes[0], 'backup-code')).toMatchObject(COMPLETED);
});

test('each enrolment keeps its own parameters when the settings change', async ({ tenant }) => {
  const before = await tenant.memberWithTotp();

  await tenant.configure({ factors: { totp: { algorithm: 'SHA-512', digits: 8, period: 60 } } });

  const after = await tenant.memberWithTotp();

  expect(after.qrUri).toContain('algorithm=SHA512&digits=8&period=60');

  for (const [member, codeLength] of [
    [before, 6],
    [after, 8],
  ]) {
    const challenge = await tenant.signIn(member.email);

    expect(challenge.body.methodInfo[0].codeLength).toBe(codeLength);
    expect(await tenant.verify(challenge, { method: 'totp', code: member.nextCode() })).toMatchObject(COMPLETED);
  }
});

test('an issuer and an email address with spaces, punctuation and accents make a URI that apps read', async ({
  tenant,
}) => {
  await tenant.configure({
    factors: {
      totp: { issuer: 'Café & Co: #1 / 100%?', uriParameters: { image: 'https://example.com/a b.png?x=1&y' } },
    },
  });

  const { qrUri, secret } = await tenant.memberWithTotp({ email: "rené+o'hara@example.com" });
  const uri = new URL(qrUri);

  expect(qrUri).toMatch(/^otpauth:\/\/totp\/[!-~]+$/);
  expect(qrUri).not.toContain('+');
  expect(decodeURIComponent(uri.pathname).split(':')).toEqual(['/Café & Co #1 / 100%?', "rené+o'hara@example.com"]);
  expect(Object.fromEntries(uri.searchParams)).toMatchObject({
    issuer: 'Café & Co #1 / 100%?',
    secret,
    image: 'https://example.com/a b.png?x=1&y',
  });
});

test('wrong settings are refused by name', async ({ tenant }) => {
  const cases = {
    digits: 7,
    algorithm: 'MD5',
    uriParameters: { secret: 'x' },
    appLinks: [{ name: 'A', url: 'javascript:1' }],
    colour: 1,
  };

  for (const [name, value] of Object.entries(cases)) {
    await expect(tenant.configure({ factors: { totp: { [name]: value } } })).rejects.toThrow(`factors.totp.${name}`);
  }
});

test('a set-up that is abandoned changes nothing', async ({ tenant, server }) => {
  const beginner = await tenant.provenDevice();

  await beginner.request('POST', '/users/me/totp/init');

  expect(await tenant.signIn(beginner.member.email)).toMatchObject(COMPLETED);
  expect((await beginner.request('GET', '/users/me/factors')).body).toEqual([]);

  const { device, email, nextCode, backupCodes } = await tenant.memberWithTotp();
  const { body } = await device.request('POST', '/users/me/totp/init');

  expect(body.backupCodes).toEqual([]);
  expect(await signInWith(tenant, email, authenticatorApp(body.qrUri, server.clock).nextCode())).toMatchObject(WRONG);
  expect(await signInWith(tenant, email, nextCode())).toMatchObject(COMPLETED);
  expect(await signInWith(tenant, email, backupCodes[0], 'backup-code')).toMatchObject(COMPLETED);
});

test('a new app replaces the old one', async ({ tenant }) => {
  const old = await tenant.memberWithTotp();
  const replacement = await addTotp(old.device);

  expect(await signInWith(tenant, old.email, old.nextCode())).toMatchObject(WRONG);
  expect(await signInWith(tenant, old.email, replacement.nextCode())).toMatchObject(COMPLETED);
});

test('removing it takes one of its codes or a backup code, and the backup codes go with it', async ({
  tenant,
  server,
}) => {
  for (const codeOf of [(member) => member.nextCode(), (member) => member.backupCodes[3]]) {
    const member = await tenant.memberWithTotp();
    const remove = (code) => member.device.request('POST', '/users/me/totp/remove', { code });

    server.clock.advance(6 * MINUTE);

    expect(await remove(member.wrongCode())).toMatchObject(WRONG);
    expect((await remove(codeOf(member))).status).toBe(200);
    expect((await tenant.signIn(member.email)).body.member).toMatchObject({ totpEnabled: false, factors: [] });
    expect(await server.subjectsFor(member.email)).toContain('A security method was removed from your Acme account');
  }
});

test('totpAllowed and allowUserDisableTotp hold on the short routes and the general ones', async ({ tenant }) => {
  const { device, nextCode } = await tenant.memberWithTotp();
  const [{ id }] = (await device.request('GET', '/users/me/factors')).body;

  await tenant.configure({ allowUserDisableTotp: false, totpAllowed: false });

  expect(await device.request('POST', '/users/me/totp/remove', { code: nextCode() })).toMatchObject(
    refusal(403, 'forbidden'),
  );
  expect(await device.request('DELETE', `/users/me/factors/totp/${id}`)).toMatchObject(refusal(403, 'forbidden'));

  for (const path of ['/users/me/totp/init', '/users/me/factors/totp/init']) {
    expect(await device.request('POST', path)).toMatchObject(refusal(403, 'method_disabled'));
  }
});

test('changing the password needs a code where the app is on', async ({ tenant }) => {
  const { device, nextCode, wrongCode } = await tenant.memberWithTotp();
  const change = (totpCode) =>
    device.request('POST', '/users/me/password', {
      currentPassword: PASSWORD,
      newPassword: 'lunar-Harbor-77',
      totpCode,
    });

  expect(await change(undefined)).toMatchObject(
    refusal(400, 'invalid_argument', { fields: { totpCode: expect.any(String) } }),
  );
  expect(await change(wrongCode())).toMatchObject(WRONG);
  expect((await change(nextCode())).status).toBe(200);
});
