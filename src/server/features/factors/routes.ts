import { z } from 'zod';
import {
  enrolment,
  enrolmentChanges,
  enrolmentOptions,
  factorInput,
  factorMethod,
} from '../../../contract/schemas/factors.js';
import { done, DONE } from '../../../contract/schemas/fields.js';
import { member } from '../../../contract/schemas/member.js';
import { step } from '../../../contract/schemas/sign-in.js';
import { withoutLockingAdminsOut } from '../../auth/authority/admin-lockout.js';
import { administerMember } from '../../auth/authority/administer-member.js';
import { requireFreshIfOwnAccount } from '../../auth/authority/own-account.js';
import { methodRequest } from '../../auth/challenges/challenge.js';
import { describeEnrolments, describeMethods } from '../../auth/factors/describe-factors.js';
import { loadFactorStatus } from '../../auth/factors/factor-status.js';
import {
  removeEnrolment,
  requireAllRemovable,
  requireEnrolment,
  requireRemovable,
  resetFactors,
} from '../../auth/factors/remove-factors.js';
import { permitted, signedInMember } from '../../auth/guards/guards.js';
import { finishEnrolment, startEnrolment } from '../../auth/step-up/enrol-signed-in.js';
import { requireFreshVerification } from '../../auth/step-up/fresh-verification.js';
import { recordEvent } from '../../core/audit/record.js';
import { describeMember } from '../../core/members/describe-member.js';
import { updateMember, withMemberLock } from '../../core/members/queries.js';
import { invalidField } from '../../platform/http/api-error.js';
import { defineRoute } from '../../platform/http/route.js';

export const factorRoutes = [
  defineRoute({
    method: 'get',
    path: '/users/me/factors',
    summary: "The member's factors",
    guard: signedInMember,
    reply: z.array(enrolment),
    handle: async ({ services, caller }) =>
      describeEnrolments(await loadFactorStatus(services, caller.tenant, caller.member)),
  }),

  defineRoute({
    method: 'get',
    path: '/users/me/factor-methods',
    summary: 'The kinds of factor that the member has or could add',
    guard: signedInMember,
    reply: z.array(factorMethod),
    handle: async ({ services, caller }) =>
      describeMethods(await loadFactorStatus(services, caller.tenant, caller.member)),
  }),

  defineRoute({
    method: 'post',
    path: '/users/me/factor-offer',
    summary: "Note that a sign-in's offer was shown, so that it is not made again",
    guard: signedInMember,
    reply: done,

    async handle({ services, caller }) {
      await updateMember(services.db, caller.member, { factorOfferedAt: services.clock.now() });

      return DONE;
    },
  }),

  defineRoute({
    method: 'post',
    path: '/users/me/factors/:method/init',
    summary: 'Start adding a factor. Nothing counts until it is verified',
    guard: signedInMember,
    body: factorInput,
    reply: enrolmentOptions,
    handle: ({ services, context, caller, param, body }) =>
      startEnrolment(services, caller, param('method'), methodRequest(context, body)),
  }),

  defineRoute({
    method: 'post',
    path: '/users/me/factors/:method/verify',
    summary: 'Finish adding a factor',
    guard: signedInMember,
    body: factorInput,
    reply: step,
    handle: ({ services, context, caller, param, body }) =>
      finishEnrolment(services, caller, param('method'), methodRequest(context, body)),
  }),

  defineRoute({
    method: 'patch',
    path: '/users/me/factors/:method/:id',
    summary: 'Rename a factor, or make its method the default',
    guard: signedInMember,
    body: enrolmentChanges,
    reply: z.array(enrolment),

    handle: ({ services, caller, param, id, body }) =>
      withMemberLock(services, caller.member, async (locked, current) => {
        const row = requireEnrolment(await loadFactorStatus(locked, caller.tenant, current), param('method'), id);

        if (body.isDefault && row.kind === 'backup') {
          throw invalidField('isDefault', 'cannot be set on a backup');
        }

        await locked.db
          .updateTable('enrolments')
          .set({ name: body.name ?? row.name })
          .where('id', '=', row.id)
          .execute();

        await recordEvent(locked, row.tenantId, 'factor-changed', {
          memberId: current.id,
          metadata: { method: row.method, ...body },
        });

        const defaultMethod = body.isDefault ? row.method : current.defaultMethod;
        const updated = await updateMember(locked.db, current, { defaultMethod, updatedAt: locked.clock.now() });

        return describeEnrolments(await loadFactorStatus(locked, caller.tenant, updated));
      }),
  }),

  defineRoute({
    method: 'delete',
    path: '/users/me/factors/:method/:id',
    summary: 'Remove a factor',
    guard: signedInMember,
    reply: done,

    handle: ({ services, caller, param, id }) =>
      withMemberLock(services, caller.member, async (locked, current) => {
        const factorStatus = await loadFactorStatus(locked, caller.tenant, current);
        const row = requireEnrolment(factorStatus, param('method'), id);

        requireRemovable(factorStatus, row);
        requireFreshVerification(locked, caller, factorStatus);
        await withoutLockingAdminsOut(locked, caller.tenant, () => removeEnrolment(locked, factorStatus, row));

        return DONE;
      }),
  }),

  defineRoute({
    method: 'delete',
    path: '/users/:id/factors',
    summary: "Remove all of a member's factors, and sign them out",
    guard: permitted('ailita.members', 'update'),
    reply: member,

    async handle({ services, caller, id }) {
      const row = await administerMember(services, caller, id, async (locked, found) => {
        if (found.id === caller.member?.id) {
          requireAllRemovable(await loadFactorStatus(locked, caller.tenant, found));
        }

        await requireFreshIfOwnAccount(locked, caller, found);

        return resetFactors(locked, found);
      });

      return describeMember(services, caller.tenant, row);
    },
  }),
];
