import { FEATURES } from '../../app/features.js';
import { unlockMember } from '../../features/members/recovery.js';
import { expect, PASSWORD, test } from '../../testing/fixtures.js';
import { TestDevice } from '../../testing/test-device.js';
import { restoreTokenFor } from '../../testing/test-email-change.js';
import { addPasskey, addTotp } from '../../testing/test-factors.js';
import { CAUSES } from './revoke.js';

const KINDS = ['sessions', 'personalTokens', 'trustedBrowsers', 'challenges', 'factors'];

/** Whether a credential of each kind ends, in the order of KINDS. The session is not the one that brings the cause about. */
const ENDS = {
  'signed-out': [false, false, false, false, false],
  'signed-out-everywhere': [true, false, true, true, false],
  'password-changed': [true, true, true, true, false],
  'new-password-required': [true, true, true, true, false],
  'email-changed': [false, false, false, true, false],
  'email-restored': [true, true, true, true, false],
  'first-factor-added': [false, false, false, true, false],
  'factor-removed': [false, false, true, false, false],
  'factors-reset': [true, true, true, true, true],
  'import-distrusted': [false, false, false, true, true],
  suspended: [true, false, true, true, false],
  unlocked: [true, false, false, false, false],
  deleted: [true, true, true, true, true],
};

const setColumns = ({ server, id }, values) =>
  server.services.db.updateTable('members').set(values).where('id', '=', id).execute();

/** Brings each cause about, as a member, an admin or an operator would. */
const CAUSE = {
  'signed-out': ({ device }) => device.request('POST', '/auth/logout'),
  'signed-out-everywhere': ({ admin, id }) => admin('DELETE', `/users/${id}/sessions`),
  'new-password-required': ({ admin, id }) => admin('POST', `/users/${id}/require-password`),
  'factors-reset': ({ admin, id }) => admin('DELETE', `/users/${id}/factors`),
  deleted: ({ admin, id }) => admin('DELETE', `/users/${id}`),

  'password-changed': ({ device, nextCode }) =>
    device.request('POST', '/users/me/password', {
      currentPassword: PASSWORD,
      newPassword: 'lunar-Harbor-77',
      totpCode: nextCode(),
    }),

  async 'email-changed'({ device, tenant }) {
    const newEmail = 'moved@example.com';

    await tenant.enterCode(await device.request('POST', '/users/me/email-change', { newEmail }), newEmail);
  },

  // The factor is from before the change. Later ones end, which `features/email-restore` tests.
  async 'email-restored'(world) {
    const { server, tenant, email } = world;

    await CAUSE['email-changed'](world);
    await tenant.post('/auth/restore-email', { token: await restoreTokenFor(server, email) });
  },

  // A factor that counts for nothing makes the next one their first, and leaves all else in place.
  async 'first-factor-added'({ server, device }) {
    await server.services.db.updateTable('enrolments').set({ kind: 'backup' }).execute();
    await addPasskey(device);
  },

  async 'factor-removed'({ device }) {
    await addPasskey(device);

    const passkey = (await device.request('GET', '/users/me/factors')).body.find(({ method }) => method === 'passkey');

    await device.request('DELETE', `/users/me/factors/passkey/${passkey.id}`);
  },

  async 'import-distrusted'(world) {
    const { tenant, email } = world;

    await setColumns(world, { emailVerifiedAt: null });
    await tenant.enterCode(await tenant.post('/auth/login', { email }), email);
  },

  // Restored again, so that what is only paused does not count as ended.
  async suspended({ admin, id }) {
    await admin('PATCH', `/users/${id}`, { status: 'SUSPENDED' });
    await admin('PATCH', `/users/${id}`, { status: 'ACTIVE' });
  },

  async unlocked(world) {
    const [row] = await world.server.services.db.selectFrom('members').selectAll().execute();

    await setColumns(world, { status: 'SUSPENDED' });
    await unlockMember(world.server.services, row);
  },
};

/** Gives the member one credential of each kind, and for each a function that says whether it is still there. */
async function issueCredentials({ server, tenant, admin, device, id, email, nextCode }) {
  const other = await TestDevice.create(tenant);
  const answer = { method: 'totp', code: nextCode(), trustBrowser: true };

  other.adopt(await tenant.verify(await other.signIn(email, PASSWORD), answer));

  const { token } = (await device.request('POST', '/users/me/tokens', { name: 'Script' })).body;
  const exchange = new URLSearchParams({ grant_type: 'personal_token', personal_token: token });
  const pending = await tenant.post('/auth/forgot-password', { email });

  return {
    sessions: async () => (await other.refresh()).status === 200,
    personalTokens: async () => (await server.request('POST', '/auth/token', { body: exchange })).status === 200,
    trustedBrowsers: async () =>
      (await server.services.db.selectFrom('trustedBrowsers').selectAll().execute()).length > 0,
    challenges: async () => (await tenant.send(pending)).status === 200,
    factors: async () => (await admin('GET', `/users/${id}`)).body.factors?.includes('totp') ?? false,
  };
}

test('the table has every cause, and every kind of credential that a feature declares', () => {
  const declared = FEATURES.flatMap(({ credentials = [] }) => credentials.map(({ name }) => name));

  expect(KINDS.toSorted()).toEqual(declared.sort());
  expect(Object.keys(ENDS)).toEqual(CAUSES);
});

test.for(CAUSES)('%s ends the credentials that the table says, and no others', async (cause, { tenant, server }) => {
  await tenant.configure({ trustBrowserDays: 30 });

  const device = await tenant.provenDevice();
  const { id, email } = device.member;
  const world = { server, tenant, admin: await tenant.backEnd(), device, id, email, ...(await addTotp(device)) };
  const isAlive = await issueCredentials(world);
  const ended = async () => Promise.all(KINDS.map(async (kind) => [kind, !(await isAlive[kind]())]));

  expect(await ended()).toEqual(KINDS.map((kind) => [kind, false]));

  await CAUSE[cause](world);

  expect(await ended()).toEqual(KINDS.map((kind, index) => [kind, ENDS[cause][index]]));
});
