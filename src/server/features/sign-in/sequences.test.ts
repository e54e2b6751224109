import fc from 'fast-check';
import { DAY, expect, MINUTE, PASSWORD, SECOND, test } from '../../testing/fixtures.js';
import { pick } from '../../testing/model/flows.js';
import { MAX_AGE, Model, ROLE_THAT_NEEDS_A_FACTOR, ROLES } from '../../testing/model/rules.js';
import { STEPS } from '../../testing/model/steps.js';
import { checkProperty, weighted, WITH_EFFORT } from '../../testing/properties.js';
import { withBilling } from '../../testing/test-access.js';

const among = fc.constantFrom;
const mostly = (usual, ...rare) => weighted([3, fc.constant(usual)], [1, among(...rare)]);
const step = (name, fields = {}) =>
  fc.record({ name: fc.constant(name), which: mostly(0, 1, 2, 3), ...fields }, { noNullPrototype: true });

const FACTORS = ['totp', 'email', 'passkey'];
const GRANTED = Object.keys(ROLES).filter((name) => name !== 'USER');

const action = among('delete', 'delete', 'read', 'read', 'update', 'create');
const reply = { choice: fc.nat(3), manner: mostly('right', 'wrong', 'replayed', 'unoffered', 'late') };
const answers = weighted([4, fc.constant(3)], [1, fc.nat(1)]).chain((length) =>
  fc.array(fc.record(reply, { noNullPrototype: true }), { minLength: length, maxLength: length }),
);
const request = fc.record(
  { resource: fc.constant('billing'), action, forceStepUp: mostly(false, true), acr: mostly(undefined, 'any', 'phr') },
  { noNullPrototype: true },
);

const anyStep = weighted(
  [12, step('signIn', { way: among('password', 'password', 'code', 'code', 'reset', 'passkey', 'guess'), answers })],
  [6, step('answer', reply)],
  [16, step('stepUp', { request: weighted([7, request], [1, among({}, { mailbox: true })]), answers })],
  [14, step('spend', { otherAction: mostly(undefined, 'read', 'delete') })],
  [6, step('refresh', { isThief: mostly(false, true) })],
  [4, step('addFactor', { method: among(...FACTORS) })],
  [3, step('removeFactor', { method: among(...FACTORS) })],
  [8, step('toggleRole', { role: among(...GRANTED), lasts: mostly(undefined, 200 * SECOND) })],
  [5, step('wait', { time: among(MINUTE, 3 * MINUTE, 3 * MINUTE, 6 * MINUTE, 6 * MINUTE, 8 * DAY) })],
  [4, step('signOut', { others: mostly(false, true) })],
  [2, step('setStatus', { status: among('ACTIVE', 'SUSPENDED') })],
  [1, step('resetFactors')],
);

const BY_EMAIL = { choice: 3, manner: 'unoffered' };

/** A member starts signed in with some factors, which random steps would seldom get as far as. Then the inbox alone has a try. */
function opening(factors) {
  return [
    { name: 'signIn', way: 'password', answers: [] },
    { name: 'stepUp', request: { mailbox: true }, answers: [{ choice: 0, manner: 'right' }] },
    ...factors.map((method) => ({ name: 'addFactor', method })),
    { name: 'signIn', way: 'code', answers: [BY_EMAIL, BY_EMAIL] },
  ];
}

test(
  'no sequence of sign-in, factor, role and sign-out steps yields a token or a sid that the rules forbid',
  WITH_EFFORT,
  async ({ tenant, server }) => {
    const { admin, checker, createRole } = await withBilling(tenant, { maxAge: MAX_AGE / SECOND });
    const { clock } = server;
    const seen = new Set();
    const roleIds = {};
    const administer = async (...call) => expect(await admin(...call)).toMatchObject({ status: 200 });

    for (const name of GRANTED) {
      roleIds[name] = (await createRole(name, ROLES[name].priority, { billing: ROLES[name].levels })).id;
    }

    await tenant.configure({ accessTokenTtl: 3600, roleMfaPolicies: { [ROLE_THAT_NEEDS_A_FACTOR]: 'REQUIRED' } });

    async function play([factors, steps]) {
      const model = new Model();
      const own = {
        model,
        member: await tenant.createMember(),
        password: PASSWORD,
        backupCodes: [],
        accepted: new Map(),
      };
      const world = { tenant, clock, admin, administer, checker, roleIds, seen, ...own };

      for (const { name, which = 0, ...details } of [...opening(factors), ...steps]) {
        model.now = clock.now();
        await STEPS[name](world, { ...details, which, session: pick(model.sessions, which) });

        // Whatever the step has ended must be refused from now on.
        for (const session of model.sessions.filter(({ hasEnded, wasTried }) => hasEnded && !wasTried)) {
          session.wasTried = true;
          await STEPS.refresh(world, { session });
        }
      }
    }

    const sequence = fc.tuple(fc.shuffledSubarray(FACTORS), fc.array(anyStep, { maxLength: 60, size: 'max' }));

    // Shrinking replays whole sequences, so it is stopped in time to report the shortest so far.
    await checkProperty(sequence, play, {
      runs: 12,
      unbiased: true,
      interruptAfterTimeLimit: WITH_EFFORT.timeout * 0.9,
      markInterruptAsFailure: true,
    });

    expect(server.logLines.filter((line) => line.includes('"request failed"'))).toEqual([]);

    // A server that refused everything would break no rule.
    expect([...seen]).toEqual(
      expect.arrayContaining([
        'a token at 1fa',
        'a token at 2fa',
        'a token at phr',
        'a refresh',
        'a sid',
        'a prompted sid',
        'a spent sid',
      ]),
    );
  },
);
