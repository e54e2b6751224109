import { challengeAnswer, challengeMethod, challengeStep, step } from '../../contract/schemas/sign-in.js';
import { deviceOf } from '../http/context.js';
import { defineRoute, type Guard, type Route } from '../http/route.js';
import { hashToken } from '../secrets/tokens.js';
import { enterTenant } from '../tenants/enter-tenant.js';
import type { Challenge, Flows } from './challenge.js';
import { answerChallenge, sendCode } from './engine.js';
import { requireChallenge } from './queries.js';

/** Whoever knows a challenge's id started its flow. The id is a secret, and implies the tenant. */
const challengeHolder: Guard<Challenge> = {
  credentials: [],

  async admit(services, context) {
    const challenge = await requireChallenge(services, hashToken(context.req.param('id') ?? ''));

    enterTenant(services, context, challenge.tenant);

    return challenge;
  },
};

export function challengeRoutes(flows: Flows): Route[] {
  return [
    defineRoute({
      method: 'post',
      path: '/challenges/:id/send',
      summary: 'Send another code',
      guard: challengeHolder,
      rateClass: 'signIn',
      body: challengeMethod,
      reply: challengeStep,
      handle: ({ services, caller, id, body }) => sendCode(services, id, caller, body.method),
    }),

    defineRoute({
      method: 'post',
      path: '/challenges/:id/verify',
      summary: 'Answer a challenge, and get the next step',
      guard: challengeHolder,
      rateClass: 'signIn',
      body: challengeAnswer,
      reply: step,
      handle: ({ services, context, caller, body }) =>
        answerChallenge(services, flows, caller, body, deviceOf(context)),
    }),
  ];
}
