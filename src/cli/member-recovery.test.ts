import { COMPLETED, expect, HOUR, inTurn, refusal, test as base } from '../server/testing/fixtures.js';
import { commandsOf, failure } from './testing/deployment.js';

const test = base.extend({
  async recover({ server, tenant }, use) {
    await use((command, { email }, input = undefined) => {
      const flags = input === undefined ? [] : ['--password-stdin'];

      return commandsOf(server).run(['member', command, '--tenant', tenant.slug, '--email', email, ...flags], {
        input,
      });
    });
  },
});

async function expectAudited(tenant, event, { id }) {
  const log = await (await tenant.backEnd())('GET', `/audit-logs?tag=ailita:${event}`);

  expect(log.body.items[0]).toMatchObject({ memberId: id, actor: { type: 'command' } });
}

test('a password set by command meets the rules, replaces the old one and ends sessions', async ({
  tenant,
  recover,
}) => {
  const device = await tenant.signedInAdmin();
  const { member } = device;

  expect(await recover('set-password', member, 'short1')).toEqual(failure('at least 8 characters'));
  expect(await recover('set-password', member, 'lunar-Harbor-77\n')).toMatchObject({ code: 0 });
  expect(await tenant.signIn(member.email)).toMatchObject(refusal(401, 'invalid_credentials'));
  expect(await tenant.signIn(member.email, 'lunar-Harbor-77')).toMatchObject(COMPLETED);
  expect((await device.request('GET', '/users/me')).status).toBe(401);

  await expectAudited(tenant, 'password-changed', member);
});

test('unlocking lifts a suspension, delays and the lockout of codes, and revives no session', async ({
  server,
  tenant,
  recover,
}) => {
  const member = await tenant.memberWithTotp();
  const withCode = async (code) => tenant.verify(await tenant.signIn(member.email), { method: 'totp', code });
  const askForCode = () => tenant.post('/auth/login', { email: member.email });

  await inTurn(10, () => withCode(member.wrongCode()));
  await inTurn(5, () => tenant.signIn(member.email, 'wrong-Password-1'));
  await server.restart({ AILITA_RATE_LIMIT: 'on' });
  await inTurn(5, askForCode);

  expect([(await tenant.signIn(member.email)).status, (await askForCode()).status]).toEqual([429, 429]);

  await tenant.suspend(member);

  expect((await recover('unlock', member)).stdout).toMatch(/wasSuspended +true/);
  expect(await withCode(member.codeAt(1))).toMatchObject(COMPLETED);
  expect((await askForCode()).status).toBe(200);
  expect((await member.device.request('GET', '/users/me')).status).toBe(401);

  await expectAudited(tenant, 'member-unlocked', member);
});

test('granting ADMIN makes a grant that would expire last for good', async ({ server, tenant, recover }) => {
  const backEnd = await tenant.backEnd();
  const member = await tenant.createMember();
  const [adminRole] = (await backEnd('GET', '/roles')).body;
  const expiresAt = new Date(server.clock.now() + HOUR).toISOString();

  expect((await backEnd('POST', '/roles/assign', { userId: member.id, roleId: adminRole.id, expiresAt })).status).toBe(
    200,
  );
  expect(await recover('grant-admin', { email: 'nobody@example.com' })).toEqual(failure('no member with that address'));
  expect(await recover('grant-admin', member)).toMatchObject({ code: 0 });

  server.clock.advance(2 * HOUR);

  expect((await (await tenant.signedInDevice(member)).request('GET', '/users')).status).toBe(200);

  await expectAudited(tenant, 'role-assigned', member);
});
