import { challengeAnswer, challengeStep, step } from '../../../contract/schemas/sign-in.js';
import { methodRequest, type Challenge } from '../../auth/challenges/challenge.js';
import { answerChallenge, describeChallenge, sendForChallenge } from '../../auth/challenges/engine.js';
import { requireChallenge } from '../../auth/challenges/queries.js';
import { enterTenant } from '../../core/tenants/enter-tenant.js';
import { defineRoute, type Guard } from '../../platform/http/route.js';
import { hashToken } from '../../platform/vault/tokens.js';

/** Whoever knows a challenge's id started its flow. The id is a secret, and implies the tenant. */
const challengeHolder: Guard<Challenge> = {
  credentials: [],

  async admit(services, context) {
    const challenge = await requireChallenge(services, hashToken(context.req.param('id') ?? ''));

    enterTenant(services, context, challenge.tenant);

    return challenge;
  },
};

export const challengeRoutes = [
  defineRoute({
    method: 'get',
    path: '/challenges/:id',
    summary: 'The step of a pending challenge',
    guard: challengeHolder,
    reply: challengeStep,
    handle: ({ services, caller, id }) => describeChallenge(services, id, caller),
  }),

  defineRoute({
    method: 'post',
    path: '/challenges/:id/send',
    summary: "Send a code, get a passkey's options, or start setting a factor up",
    guard: challengeHolder,
    body: challengeAnswer,
    reply: challengeStep,
    handle: ({ services, context, caller, id, body }) =>
      sendForChallenge(services, id, caller, body.method, methodRequest(context, body)),
  }),

  defineRoute({
    method: 'post',
    path: '/challenges/:id/verify',
    summary: 'Answer a challenge, and get the next step',
    guard: challengeHolder,
    body: challengeAnswer,
    reply: step,
    handle: ({ services, context, caller, id, body }) =>
      answerChallenge(services, id, caller, body.method, methodRequest(context, body)),
  }),
];
