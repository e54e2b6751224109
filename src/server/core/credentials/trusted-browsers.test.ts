import { COMPLETED, DAY, expect, inTurn, PASSWORD, refusal, test } from '../../testing/fixtures.js';
import { TestDevice } from '../../testing/test-device.js';
import { addTotp } from '../../testing/test-factors.js';

const ASKED = { body: { type: 'MFA' } };

async function trustedBrowser(tenant) {
  await tenant.configure({ trustBrowserDays: 30 });

  const member = await tenant.memberWithTotp();
  const device = await TestDevice.create(tenant);
  const challenge = await device.signIn(member.email, PASSWORD);
  const { trust } = device.adopt(
    await tenant.verify(challenge, { method: 'totp', code: member.nextCode(), trustBrowser: true }),
  ).body;
  const proofBy = (signer) => signer.proof({ htu: `${tenant.server.url}/api/v1/auth/login`, nonce: trust.nonce });

  const signIn = async ({ signer = device, proof = undefined, email = member.email, password = PASSWORD } = {}) => {
    const body = { email, password: password || undefined, dpopJkt: device.dpopJkt, trustToken: trust.token };
    const reply = await tenant.post('/auth/login', body, { DPoP: proof ?? (await proofBy(signer)) });

    trust.nonce = reply.headers.get('DPoP-Nonce') ?? trust.nonce;

    return reply;
  };

  return { member, device, challenge, signIn, proofBy };
}

test('a trusted browser skips the prompt for the set number of days, and that is no verification', async ({
  tenant,
  server,
}) => {
  const { device, challenge, signIn } = await trustedBrowser(tenant);

  expect(challenge.body.trustDays).toBe(30);

  server.clock.advance(29 * DAY);

  expect(device.adopt(await signIn())).toMatchObject(COMPLETED);
  expect(await device.request('POST', '/users/me/tokens', { name: 'Script' })).toMatchObject(
    refusal(401, 'insufficient_user_authentication'),
  );
  expect(await device.request('POST', '/auth/step-up', { maxAge: 300 })).toMatchObject(ASKED);

  server.clock.advance(DAY);

  expect(await signIn()).toMatchObject(ASKED);
});

test("it takes the token, a fresh proof by the browser's key, the password and the same member", async ({ tenant }) => {
  const { device, signIn, proofBy, member } = await trustedBrowser(tenant);
  const proof = await proofBy(device);

  expect(await signIn({ proof })).toMatchObject(COMPLETED);
  expect(await signIn({ proof })).toMatchObject(refusal(400, 'use_dpop_nonce'));
  expect(await signIn({ proof: '' })).toMatchObject(ASKED);
  expect(await signIn({ signer: await TestDevice.create(tenant) })).toMatchObject(ASKED);
  expect(await signIn({ email: (await tenant.memberWithTotp()).email })).toMatchObject(ASKED);
  expect(await signIn({ password: 'wrong-Pass-1' })).toMatchObject(refusal(401, 'invalid_credentials'));
  expect(await device.signIn(member.email, PASSWORD)).toMatchObject(ASKED);
});

test("a stranger's wrong passwords do not lock it out, and its own do", async ({ tenant }) => {
  const { member, signIn } = await trustedBrowser(tenant);

  await inTurn(5, () => tenant.signIn(member.email, 'wrong-Pass-1'));

  expect(await signIn()).toMatchObject(COMPLETED);

  await inTurn(5, () => signIn({ password: 'wrong-Pass-1' }));

  expect(await signIn()).toMatchObject(refusal(429, 'too_many_attempts'));
});

const ENDINGS = {
  async 'the member revokes it'({ device }) {
    const [{ id }] = (await device.request('GET', '/users/me/trusted-browsers')).body;

    await device.request('DELETE', `/users/me/trusted-browsers/${id}`);
  },

  'the password changes': ({ device, member }) =>
    device.request('POST', '/users/me/password', {
      currentPassword: PASSWORD,
      newPassword: PASSWORD,
      totpCode: member.nextCode(),
    }),

  'the tenant switches it off': ({ device }) => device.tenant.configure({ trustBrowserDays: 0 }),
};

for (const [cause, end] of Object.entries(ENDINGS)) {
  test(`the trust ends when ${cause}`, async ({ tenant }) => {
    const browser = await trustedBrowser(tenant);

    await end(browser);

    expect(await browser.signIn()).toMatchObject(ASKED);
    expect((await browser.device.request('GET', '/users/me/trusted-browsers')).body).toEqual([]);
  });
}

test('trust that ends during a sign-in no longer spares the prompt', async ({ tenant }) => {
  const { member, signIn } = await trustedBrowser(tenant);
  const challenge = await signIn({ password: '' });
  const [{ id }] = (await member.device.request('GET', '/users/me/trusted-browsers')).body;

  await member.device.request('DELETE', `/users/me/trusted-browsers/${id}`);

  expect(await tenant.enterCode(challenge, member.email)).toMatchObject(ASKED);
});

test('replacing the authenticator app ends the trust that it gave', async ({ tenant }) => {
  const { member, signIn } = await trustedBrowser(tenant);

  await addTotp(member.device);

  expect(await signIn()).toMatchObject(ASKED);
});
