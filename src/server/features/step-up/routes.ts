import { z } from 'zod';
import { enrolment, factorInput } from '../../../contract/schemas/factors.js';
import { step } from '../../../contract/schemas/sign-in.js';
import {
  elevationReply,
  elevationRequest,
  stepUpCheck,
  stepUpRequest,
  tempSessionQuery,
  tempSessionReply,
  verifiedStepUp,
} from '../../../contract/schemas/step-up.js';
import { methodRequest } from '../../auth/challenges/challenge.js';
import { describeEnrolments } from '../../auth/factors/describe-factors.js';
import { loadFactorStatus } from '../../auth/factors/factor-status.js';
import { backEnd, permitted, signedInOrElevated, VERIFYING } from '../../auth/guards/guards.js';
import { spendStepUp } from '../../auth/step-up/step-up-ids.js';
import { requireMember } from '../../core/members/queries.js';
import { defineRoute } from '../../platform/http/route.js';
import { checkFactorFor } from './check-factor.js';
import { elevateSession } from './elevation.js';
import { beginStepUp } from './flow.js';

export const stepUpRoutes = [
  defineRoute({
    method: 'post',
    path: '/auth/step-up',
    summary: 'Get a step-up id for an action, or without one verify the member again',
    guard: signedInOrElevated,
    body: stepUpRequest,
    reply: step,
    handle: ({ services, caller, body }) => beginStepUp(services, caller, body),
  }),

  defineRoute({
    method: 'post',
    path: '/auth/step-up/verify',
    summary: 'Spend a step-up id, if it is for what you expect',
    guard: backEnd(VERIFYING),
    body: stepUpCheck,
    reply: verifiedStepUp,
    handle: ({ services, caller, body }) => spendStepUp(services, caller.tenant, body.sid, body),
  }),

  defineRoute({
    method: 'get',
    path: '/auth/temp-session/step-up/:sid',
    summary: 'The same, in the shape that Transcodes users know. The key may be in X-Transcodes-Token',
    guard: backEnd(VERIFYING, 'x-transcodes-token'),
    rateClass: 'backEnd',
    query: tempSessionQuery,
    reply: tempSessionReply,

    async handle({ services, caller: { tenant }, param, query }) {
      const expected = { resource: query.resource, action: query.action, memberId: query.member_id };
      const { logId, memberId, role, resource, action, steppedUp, acr, amr, authTime } = await spendStepUp(
        services,
        tenant,
        param('sid'),
        expected,
      );
      const spent = {
        project_id: tenant.id,
        member_id: memberId,
        role,
        resource,
        action,
        stepped_up: steppedUp,
        acr,
        amr,
        auth_time: authTime,
      };

      return { logId, success: true as const, statusCode: 200 as const, error: null, payload: [spent] };
    },
  }),

  defineRoute({
    method: 'post',
    path: '/sessions/:id/elevate',
    summary: 'Say that you have verified a member your own way, for one action',
    guard: backEnd(['elevate', 'admin']),
    body: elevationRequest,
    reply: elevationReply,
    handle: ({ services, caller, id, body: { ttl, ...target } }) => elevateSession(services, caller, id, target, ttl),
  }),

  defineRoute({
    method: 'get',
    path: '/users/:id/factors',
    summary: "A member's factors",
    guard: permitted('ailita.members', 'read', VERIFYING),
    reply: z.array(enrolment),
    handle: async ({ services, caller: { tenant }, id }) =>
      describeEnrolments(await loadFactorStatus(services, tenant, await requireMember(services.db, tenant.id, id))),
  }),

  defineRoute({
    method: 'post',
    path: '/users/:id/factors/:method/verify',
    summary: "Check a member's code, or without one send it. Only the status COMPLETED means yes",
    guard: backEnd(VERIFYING),
    body: factorInput,
    reply: step,
    handle: async ({ services, context, caller: { tenant }, id, param, body }) =>
      checkFactorFor(
        services,
        tenant,
        await requireMember(services.db, tenant.id, id),
        param('method'),
        methodRequest(context, body),
      ),
  }),
];
