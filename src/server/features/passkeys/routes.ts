import { challengeStep, keyedRequest } from '../../../contract/schemas/sign-in.js';
import { methodRequest } from '../../auth/challenges/challenge.js';
import { visitor } from '../../auth/guards/guards.js';
import { beginFactorSignIn } from '../../auth/sign-in/factor-sign-in.js';
import { defineRoute } from '../../platform/http/route.js';
import { passkeyFactor } from './factor.js';

export const passkeyRoutes = [
  defineRoute({
    method: 'post',
    path: '/auth/passkey',
    summary: 'Begin signing in with any passkey of the tenant',
    guard: visitor,
    // Every sign-in form asks for one as it opens, for autofill. A stranger's flood of passwords must not block it.
    rateClass: 'signInAlone',
    body: keyedRequest,
    reply: challengeStep,
    handle: ({ services, context, caller, body }) =>
      beginFactorSignIn(services, caller, passkeyFactor.id, body, methodRequest(context, {})),
  }),
];
