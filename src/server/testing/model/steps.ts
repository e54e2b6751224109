import { TestDevice } from '../test-device.js';
import { addEmailFactor, addPasskey, addTotp, PAGE } from '../test-factors.js';
import { answer, expectAllowed, judgeToken, pick, signIn, stepUp } from './flows.js';

const ADD = { totp: addTotp, email: addEmailFactor, passkey: addPasskey };

function forgetFactors(world, methods) {
  methods.forEach((method) => world.model.factors.delete(method));

  if (world.model.factors.size === 0) {
    world.backupCodes = [];
  }
}

/** What can happen to a member. Each step acts over HTTP, judges a yes by the model, and brings the model up to date. */
export const STEPS = {
  signIn,
  answer,
  stepUp,

  wait: ({ clock }, { time }) => clock.advance(time),

  async refresh(world, { session, isThief }) {
    const { device } = session;
    const holder = isThief ? Object.assign(await TestDevice.create(world.tenant), { nonce: device.nonce }) : device;
    const reply = await holder.refresh({ refreshToken: device.refreshToken });

    if (reply.status === 200) {
      expectAllowed(world, 'a refresh', [
        ...(isThief ? ['the key is bound'] : []),
        ...(world.model.isLive(session) ? [] : ['the session is alive']),
      ]);
      judgeToken(world, reply.body.access_token, session);
      session.renewedAt = world.clock.now();
    }
  },

  async spend(world, { which, otherAction }) {
    const id = pick(
      world.model.stepUpIds.filter(({ action }) => action),
      which,
    );
    const expected = {
      sid: id?.sid,
      resource: 'billing',
      action: otherAction ?? id?.action,
      memberId: world.member.id,
    };

    if (id && (await world.checker('POST', '/auth/step-up/verify', expected)).status === 200) {
      expectAllowed(world, 'a spent sid', world.model.againstSpending(id, expected.action));
      id.isSpent = true;
    }
  },

  async addFactor(world, { session, method }) {
    const { model, clock } = world;

    // A second passkey would stand beside the first, and the model keeps one of each.
    if (
      model.factors.has(method) ||
      (await session.device.request('POST', `/users/me/factors/${method}/init`, {}, PAGE)).status !== 200
    ) {
      return;
    }

    expectAllowed(world, 'a new factor', model.againstFactorChange(session));

    const factor = await ADD[method](session.device);

    world.backupCodes = model.factors.size === 0 ? [...factor.backupCodes] : world.backupCodes;
    model.factors.set(method, factor);
    session.proofs.push({ method, at: clock.now(), isFactor: true });
  },

  async removeFactor(world, { session, method }) {
    const held = (await world.admin('GET', `/users/${world.member.id}/factors`)).body;
    const factor = held.find((candidate) => candidate.method === method);

    if (factor && (await session.device.request('DELETE', `/users/me/factors/${method}/${factor.id}`)).status === 200) {
      expectAllowed(world, 'a removal', world.model.againstFactorChange(session));
      forgetFactors(world, [method]);
    }
  },

  async resetFactors(world) {
    await world.administer('DELETE', `/users/${world.member.id}/factors`);
    forgetFactors(world, Object.keys(ADD));
    world.model.endSessions();
  },

  async toggleRole({ model, member, roleIds, administer }, { role, lasts }) {
    if (model.roles.includes(role)) {
      await administer('DELETE', `/users/${member.id}/roles/${roleIds[role]}`);
      model.grants.delete(role);
    } else {
      const expiresAt = lasts && new Date(model.now + lasts).toISOString();

      await administer('POST', '/roles/assign', { userId: member.id, roleId: roleIds[role], expiresAt });
      model.grants.set(role, model.now + (lasts ?? Infinity));
    }
  },

  async setStatus({ model, member, administer }, { status }) {
    await administer('PATCH', `/users/${member.id}`, { status });
    model.isSuspended = status === 'SUSPENDED';

    if (model.isSuspended) {
      model.endSessions();
    }
  },

  async signOut({ model }, { session, others }) {
    const reply = await session.device.request(
      ...(others ? ['DELETE', '/users/me/sessions'] : ['POST', '/auth/logout']),
    );

    if (reply.status === 200 && others) {
      model.endSessions(session);
    } else if (reply.status === 200) {
      session.hasEnded = true;
    }
  },
};
