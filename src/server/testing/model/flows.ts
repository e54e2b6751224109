import { decodeJwt } from 'jose';
import { expect } from 'vitest';
import { TestDevice } from '../test-device.js';
import { PAGE } from '../test-factors.js';

// A `world` is `{ tenant, member, model, seen, … }`. These steps drive its challenges, and judge what comes out of them.

/** Counts back from the newest, so that small numbers pick what is likely to be alive. */
export const pick = (list, index) => list.at(-1 - (index % list.length));

export function expectAllowed(world, outcome, brokenRules) {
  expect(brokenRules, `the server gave ${outcome} against these rules`).toEqual([]);
  world.seen.add(outcome);
}

export function judgeToken(world, token, session) {
  const claims = decodeJwt(token);

  expect(claims.sub).toBe(world.member.id);
  expectAllowed(world, `a token at ${claims.acr}`, world.model.againstClaims(claims, session));
}

function settle(world, flow, reply) {
  const { model, clock } = world;
  const { status, accessToken, sid } = reply.body;

  if (status === 'CHALLENGE') {
    model.flows.push({ ...flow, reply });
  }

  if (status !== 'COMPLETED') {
    expect(accessToken ?? sid).toBeUndefined();

    return;
  }

  const session = flow.session ?? { device: flow.device, proofs: [], renewedAt: clock.now() };

  if (flow.session) {
    const isVerified = model.evidenceFor(flow).length > 0;

    expectAllowed(world, flow.proofs.length > 0 ? 'a prompted sid' : 'a sid', model.againstStepUp(flow));
    model.stepUpIds.push({ sid, session, isVerified, action: flow.request.action, at: clock.now() });
  } else {
    expectAllowed(world, 'a session', model.againstSignIn(flow));
    model.sessions.push(session);
    flow.device.adopt(reply);
  }

  session.proofs.push(...flow.proofs);

  if (accessToken) {
    judgeToken(world, accessToken, session);
  }
}

/** Gives the body that answers a challenge rightly, if the member can make one. */
async function rightAnswer(world, { reply }, method) {
  const { tenant, member, model } = world;
  const factor = model.factors.get(method);

  if (method === 'email') {
    // The newest challenge to the inbox has the newest code already.
    if (reply.body.type !== 'EMAIL' || reply !== model.flows.at(-1).reply) {
      await tenant.send(reply);
    }

    return { code: await tenant.server.codeFor(member.email) };
  }

  if (method === 'passkey' && factor) {
    const sent = await tenant.send(reply, method, PAGE);

    return sent.body.options?.publicKey.rpId && factor.key.answer(sent);
  }

  const code = method === 'backup-code' ? world.backupCodes.pop() : factor?.nextCode();

  return (
    { password: { password: world.password }, 'new-password': { password: `${world.password}x` } }[method] ??
    (code && { code })
  );
}

export async function answer(world, { which, choice, manner }) {
  const { tenant, model, clock, accepted } = world;
  const flow = pick(
    model.flows.filter(({ isSpent }) => !isSpent || manner === 'late'),
    which,
  );

  if (!flow) {
    return;
  }

  const { methods, type } = flow.reply.body;
  const method = pick(
    manner === 'unoffered' ? ['email', 'password', 'totp', 'backup-code'] : methods.toReversed(),
    choice,
  );
  const isHonest = type !== 'ENROLL' && !['wrong', 'replayed'].includes(manner);
  const right = isHonest && (await rightAnswer(world, flow, method));
  const body = right || (manner === 'replayed' && accepted.get(method)) || { code: '000000', password: 'wrong' };

  model.now = clock.now();

  const reply = await tenant.verify(flow.reply, { ...body, method }, PAGE);

  if (reply.status !== 200) {
    return;
  }

  expect(Boolean(right), `the server took a ${manner} answer by ${method}`).toBe(true);
  expect(flow.isSpent, 'the server took an answer to a challenge that had ended').toBeFalsy();

  const proofs = [...flow.proofs, { method, at: clock.now(), isFactor: type === 'MFA' }];
  const next = { ...flow, proofs };

  flow.isSpent = true;

  if (method === 'new-password') {
    expectAllowed(world, 'a new password', model.againstIdentity(flow));
    world.password = body.password;
    model.endSessions();
    model.flows.forEach((other) => (other.isSpent = true));
  } else if (method !== 'password') {
    accepted.set(method, body);
  }

  settle(world, next, reply);
}

/** Answers the newest challenge for as long as there are answers and it leads to another. */
async function carryOn(world, flow, reply, answers) {
  const before = world.model.flows.length;

  settle(world, flow, reply);

  for (const each of answers) {
    if (world.model.flows.slice(before).some(({ isSpent }) => !isSpent)) {
      await answer(world, { ...each, which: 0 });
    }
  }
}

export async function signIn(world, { way, answers }) {
  const { tenant, member, password, clock } = world;
  const device = await TestDevice.create(tenant);
  const { email } = member;

  const [path, body] = {
    password: ['/auth/login', { email, password }],
    guess: ['/auth/login', { email, password: password.slice(0, -1) }],
    code: ['/auth/login', { email }],
    reset: ['/auth/forgot-password', { email }],
    passkey: ['/auth/passkey', {}],
  }[way];

  const reply = await tenant.post(path, { ...body, dpopJkt: device.dpopJkt }, PAGE);
  const proofs = way === 'password' ? [{ method: 'password', at: clock.now() }] : [];

  await carryOn(world, { device, proofs }, reply, answers);
}

export async function stepUp(world, { session, request, answers }) {
  const reply = await session.device.request('POST', '/auth/step-up', request, PAGE);

  await carryOn(world, { session, request, proofs: [] }, reply, answers);
}
