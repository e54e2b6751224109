import { sql } from 'kysely';
import { FEATURES } from '../../app/features.js';
import { atOnce, COMPLETED, expect, inTurn, refusal, tally, test } from '../../testing/fixtures.js';

/** It forgets all that a factor could forget: it counts nothing, hides nothing, and takes one code for ever. */
const careless = {
  id: 'careless',
  label: { en: 'Careless', de: 'Sorglos' },
  kind: 'primary',
  prompt: 'code',
  settings: { defaults: { hint: 'none' } },
  isAvailable: ({ member }) => !member.email.startsWith('barred'),
  startEnrolment: () => ({ state: 'a-plain-secret' }),
  finishEnrolment: ({ state }) => ({ status: 'enrolled', data: state }),
  verify: ({ input, enrolments }) =>
    input.code === 'open' ? { status: 'verified', enrolmentId: enrolments[0].id } : { status: 'wrong' },
};

async function enrol(tenant, factor) {
  tenant.server.plugins = { factors: [factor] };
  await tenant.server.restart();

  const device = await tenant.provenDevice();

  await device.request('POST', `/users/me/factors/${factor.id}/init`);
  await device.request('POST', `/users/me/factors/${factor.id}/verify`);

  return device;
}

test('the engine encrypts, counts tries and makes a code single use for a factor that does none of it', async ({
  tenant,
  server,
}) => {
  const { email } = (await enrol(tenant, careless)).member;
  const challenges = await atOnce(3, () => tenant.signIn(email));
  const guess = async () => tenant.verify(await tenant.signIn(email), { method: 'careless', code: 'guess' });

  expect(JSON.stringify((await sql`select * from enrolments`.execute(server.services.db)).rows)).not.toContain(
    'a-plain-secret',
  );
  expect(
    tally(await atOnce(3, (index) => tenant.verify(challenges[index], { method: 'careless', code: 'open' }))),
  ).toEqual({ ok: 1, invalid_code: 2 });
  expect(tally(await inTurn(9, guess))).toEqual({ invalid_code: 8, too_many_attempts: 1 });
});

test('a factor has its own settings, and says whom it is available to', async ({ tenant }) => {
  await enrol(tenant, careless);
  await tenant.configure({ factors: { careless: { hint: 'some' } } });

  const barred = await tenant.provenDevice({ email: 'barred@example.com' });

  expect((await (await tenant.backEnd())('GET', '/merchants/me')).body.factors.careless).toEqual({
    enabled: true,
    hint: 'some',
  });
  expect(await barred.request('POST', '/users/me/factors/careless/init')).toMatchObject(
    refusal(403, 'method_disabled'),
  );
  await expect(tenant.configure({ factors: { careless: { hint: 7 } } })).rejects.toThrow('must be of type string');
  await expect(tenant.configure({ factors: { unknown: {} } })).rejects.toThrow('may name only');
});

test('a factor can have a code delivered its own way', async ({ tenant }) => {
  const delivered = [];

  const { member } = await enrol(tenant, {
    ...careless,
    sends: true,
    prepare: () => ({ sendCode: { to: 'chat:42', channel: (code) => void delivered.push(code) } }),
    verify: ({ isSentCode, enrolments }) =>
      isSentCode ? { status: 'verified', enrolmentId: enrolments[0].id } : { status: 'wrong' },
  });

  const challenge = await tenant.send(await tenant.signIn(member.email), 'careless');

  expect(await tenant.verify(challenge, { method: 'careless', code: delivered[0] })).toMatchObject(COMPLETED);
});

test('taking a factor out of the server does not leave its members with a password alone', async ({
  tenant,
  server,
}) => {
  const { member } = await enrol(tenant, careless);

  server.plugins = {};
  await server.restart();

  expect((await tenant.signIn(member.email)).body).toMatchObject({ type: 'MFA', methods: ['backup-code'] });
});

test('a duplicate or reserved id is an error at start', async ({ server }) => {
  for (const factors of [[careless, careless], [{ ...careless, id: 'totp' }], [{ ...careless, id: 'pwd' }]]) {
    server.plugins = { factors };

    await expect(server.restart()).rejects.toThrow(`"${factors[0].id}", is taken`);
  }
});

test('a plugin wins over a later built-in factor with its id, and over all else of that feature', async ({
  server,
  tenant,
}) => {
  const builtIn = { ...careless, label: 'Built in' };
  const page = { path: '/later', guard() {}, handle: (context) => context.text('Built in') };
  const later = { name: 'later', factor: { id: builtIn.id, create: () => builtIn }, pages: () => [page] };

  async function startWith(factors) {
    server.options = { features: [...FEATURES, later] };
    server.plugins = { factors };
    await server.restart();

    const listed = (await (await tenant.backEnd())('GET', `/merchants/${tenant.id}/factors`)).body;

    return [listed.find(({ id }) => id === careless.id).label, (await fetch(`${server.url}/later`)).status];
  }

  expect(await startWith([careless])).toEqual([careless.label, 404]);
  expect(await startWith([])).toEqual(['Built in', 200]);
});
