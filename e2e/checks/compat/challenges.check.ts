import { builtRelease, RELEASES } from '../../../scripts/releases.js';
import { TestDevice } from '../../../src/server/testing/test-device.js';
import { authenticatorApp } from '../../../src/server/testing/test-factors.js';
import { expect, test, WORKING_TREE } from './testing/fixtures.js';
import { CODE, PASSWORD, succeeded, Tenant } from './testing/tenant.js';

const COMPLETED = { status: 'COMPLETED' };
const BILLING = { resource: 'billing', action: 'delete' };

const enterCode = async (tenant, step, email) =>
  tenant.verify(step, { method: 'email', code: await tenant.server.readEmail(email, CODE) });

async function newDevice(tenant, email) {
  await tenant.administer('POST', '/users', { email, password: PASSWORD });

  return tenant.signedInDevice(email);
}

/** Gives the function that confirms the app. */
async function beginEnrolment(tenant, device) {
  await enterCode(
    tenant,
    await succeeded(device.request('POST', '/auth/step-up', { mailbox: true })),
    device.member.email,
  );

  const { qrUri, backupCodes } = await succeeded(device.request('POST', '/users/me/totp/init'));
  const code = () => authenticatorApp(qrUri, Date).codeAt(0);

  return { backupCodes, confirm: () => succeeded(device.request('POST', '/users/me/totp/verify', { code: code() })) };
}

async function memberWithApp(tenant, email) {
  const device = await newDevice(tenant, email);
  const { backupCodes, confirm } = await beginEnrolment(tenant, device);

  await confirm();

  return { device, answer: { method: 'backup-code', code: backupCodes[0] } };
}

/** Each begins a flow, and gives the function that finishes it. What that checks comes from the stored state. */
const FLOWS = {
  async 'sign-up'(tenant, email) {
    const step = await succeeded(
      tenant.post('/auth/signup', { email, password: PASSWORD, firstName: 'Sam', lastName: '' }),
    );

    return async () =>
      expect(await enterCode(tenant, step, email)).toMatchObject({ member: { firstName: 'Sam', hasPassword: true } });
  },

  async reset(tenant, email) {
    await newDevice(tenant, email);

    const step = await enterCode(tenant, await succeeded(tenant.post('/auth/forgot-password', { email })), email);

    return async () =>
      expect(await tenant.verify(step, { method: 'new-password', password: 'lunar-Harbor-77' })).toMatchObject(
        COMPLETED,
      );
  },

  async 'second-step'(tenant, email) {
    const { answer } = await memberWithApp(tenant, email);
    const step = await succeeded((await TestDevice.create(tenant)).signIn(email, PASSWORD));

    return async () => expect(await tenant.verify(step, answer)).toMatchObject({ refreshToken: expect.any(String) });
  },

  async 'step-up'(tenant, email) {
    const { device, answer } = await memberWithApp(tenant, email);
    const step = await succeeded(device.request('POST', '/auth/step-up', BILLING));

    return async () => {
      const { sid } = await tenant.verify(step, answer);

      expect(
        await tenant.administer('POST', '/auth/step-up/verify', { sid, memberId: device.member.id, ...BILLING }),
      ).toMatchObject(BILLING);
    };
  },

  async enrolment(tenant, email) {
    const { confirm } = await beginEnrolment(tenant, await newDevice(tenant, email));

    return async () => expect(await confirm()).toMatchObject({ member: { factors: expect.arrayContaining(['totp']) } });
  },

  async 'email-change'(tenant, email) {
    const newEmail = `new-${email}`;
    const step = await succeeded(
      (await newDevice(tenant, email)).request('POST', '/users/me/email-change', { newEmail }),
    );

    return async () => expect(await enterCode(tenant, step, newEmail)).toMatchObject({ member: { email: newEmail } });
  },
};

for (const release of RELEASES) {
  test(`the challenges that ${release} stored complete after the upgrade`, async ({ deploy }) => {
    const server = await deploy(await builtRelease(release));
    const tenant = await Tenant.create(server);
    const pending = [];

    await server.serve();
    await tenant.addBilling();

    for (const [name, begin] of Object.entries(FLOWS)) {
      pending.push([name, await begin(tenant, `${name}@example.com`)]);
    }

    await server.upgradeTo(WORKING_TREE);

    for (const [name, finish] of pending) {
      await test.step(name, finish);
    }
  });
}
