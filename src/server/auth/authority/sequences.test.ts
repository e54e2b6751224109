import fc from 'fast-check';
import { expect, test } from '../../testing/fixtures.js';
import { againstChange } from '../../testing/model/authority-rules.js';
import {
  createWorld,
  expectFaithfulMove,
  expectOwnerCanUndo,
  observe,
  requestFor,
} from '../../testing/model/authority-steps.js';
import { checkProperty, weighted, WITH_EFFORT } from '../../testing/properties.js';
import { usingKey } from '../../testing/test-access.js';

const among = fc.constantFrom;

const CHANGES = [
  'assign',
  'revoke',
  'setLevel',
  'create',
  'invite',
  'import',
  'delete',
  'makeKey',
  'addWebhook',
  'configure',
];

const anyStep = fc.record(
  {
    name: weighted(
      [20, among(...CHANGES)],
      [4, among('assign', 'setLevel', 'configure')],
      [3, among('deleteRole', 'demand')],
    ),
    // Mostly the members and the admin key, then the narrow keys, the elevated token and the keys made on the way.
    actor: weighted([4, fc.nat(4)], [1, fc.nat(12)]),
    member: fc.nat(7),
    role: fc.nat(8),
    hours: among(undefined, undefined, 1, 3),
    cell: among('billing read', 'billing read', 'billing create', 'billing delete', 'ailita.members update'),
    level: among(null, 0, 1, 2),
    scope: among('verify', 'verify', 'elevate', 'read', 'admin'),
    acr: among('any', '2fa', 'phr'),
    settings: among(
      { name: 'Renamed' },
      { appUrl: 'https://mine.example.com/' },
      { signupMode: 'INVITATION_ONLY' },
      { audience: 'payments' },
      { mfaPolicy: 'OFF' },
      { mfaPolicy: 'OPTIONAL' },
      { factors: { passkey: { enabled: false } } },
      { newFactorDelay: 3600 },
    ),
  },
  { noNullPrototype: true },
);

test(
  'no sequence of changes by limited admins, expiring roles and keys gives away more authority or locks the admins out',
  WITH_EFFORT,
  async ({ server }) => {
    const succeeded = new Set();

    await server.restart({ AILITA_WEBHOOK_ALLOW_PRIVATE: 'true' });

    async function play(steps) {
      const world = await createWorld(server);
      let state = await observe(world);

      for (const step of steps) {
        const actor = world.actors[step.actor % world.actors.length];
        const reply = await actor.request(...requestFor(world, state, step));

        if (reply.status !== 200) {
          continue;
        }

        const before = state;

        state = await observe(world);

        const broken = againstChange(actor, before, state, server.clock.now());
        const reused = state.members.filter(({ id }) => world.deletedIds.has(id));

        expect(broken, `broken: ${broken.join(', ')}`).toEqual([]);
        expect(reused, 'broken: an id is used once').toEqual([]);
        await expectOwnerCanUndo(world);

        for (const { id } of before.members.filter((member) => !state.members.some(({ id }) => id === member.id))) {
          world.deletedIds.add(id);
        }

        if (step.name === 'makeKey') {
          const maker = actor.memberId ? { actor, state: before } : actor.maker;

          world.actors.push({ ...reply.body, maker, request: usingKey(server, reply.body) });
        }

        succeeded.add(step.name);
      }

      await expectFaithfulMove(world, state, 'GET');
      await expectFaithfulMove(world, state, 'POST');
    }

    await checkProperty(fc.array(anyStep, { maxLength: 160, size: 'max' }), play, {
      runs: 5,
      unbiased: true,
      interruptAfterTimeLimit: WITH_EFFORT.timeout * 0.9,
      markInterruptAsFailure: true,
    });

    expect(server.logLines.filter((line) => line.includes('"request failed"'))).toEqual([]);

    // A server that refused everything would break no rule.
    expect([...succeeded]).toEqual(expect.arrayContaining([...CHANGES, 'deleteRole', 'demand']));
  },
);
