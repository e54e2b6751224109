import { stepUpRequest } from '../../contract/schemas/account.js';
import { step } from '../../contract/schemas/sign-in.js';
import { signedInMember } from '../access/guards.js';
import { deviceOf } from '../http/context.js';
import { defineRoute } from '../http/route.js';
import { beginStepUp } from './flow.js';

export const stepUpRoutes = [
  defineRoute({
    method: 'post',
    path: '/auth/step-up',
    summary: 'Verify the signed-in member again',
    guard: signedInMember,
    body: stepUpRequest,
    reply: step,
    handle: ({ services, context, caller, body }) => beginStepUp(services, caller, body, deviceOf(context)),
  }),
];
