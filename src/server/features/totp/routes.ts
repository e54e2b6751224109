import { codeInput, totpOptions } from '../../../contract/schemas/factors.js';
import { done, DONE } from '../../../contract/schemas/fields.js';
import { step } from '../../../contract/schemas/sign-in.js';
import { withoutLockingAdminsOut } from '../../auth/authority/admin-lockout.js';
import { methodRequest } from '../../auth/challenges/challenge.js';
import { loadFactorStatus } from '../../auth/factors/factor-status.js';
import { removeEnrolment, requireEnrolment, requireRemovable } from '../../auth/factors/remove-factors.js';
import { signedInMember } from '../../auth/guards/guards.js';
import { requireFactorCode } from '../../auth/step-up/check-code.js';
import { finishEnrolment, startEnrolment } from '../../auth/step-up/enrol-signed-in.js';
import { withMemberLock } from '../../core/members/queries.js';
import { defineRoute } from '../../platform/http/route.js';
import { TOTP } from './contract.js';

/** Short forms of the routes that serve any factor. */
export const totpRoutes = [
  defineRoute({
    method: 'post',
    path: '/users/me/totp/init',
    summary: 'Start adding an authenticator app',
    guard: signedInMember,
    reply: totpOptions,

    async handle({ services, context, caller }) {
      return totpOptions.parse({
        backupCodes: [],
        ...(await startEnrolment(services, caller, TOTP, methodRequest(context, {}))),
      });
    },
  }),

  defineRoute({
    method: 'post',
    path: '/users/me/totp/verify',
    summary: 'Finish adding an authenticator app',
    guard: signedInMember,
    body: codeInput,
    reply: step,
    handle: ({ services, context, caller, body }) =>
      finishEnrolment(services, caller, TOTP, methodRequest(context, body)),
  }),

  defineRoute({
    method: 'post',
    path: '/users/me/totp/remove',
    summary: 'Remove the authenticator app, with one of its codes or a backup code',
    guard: signedInMember,
    body: codeInput,
    reply: done,

    // The code is the fresh verification. It is not spent on a removal that would be refused.
    async handle({ services, caller: { tenant, member }, body }) {
      const before = await loadFactorStatus(services, tenant, member);
      const row = requireEnrolment(before, TOTP);

      requireRemovable(before, row);
      await requireFactorCode(services, before, { method: TOTP, code: body.code, field: 'code' });

      await withMemberLock(services, member, async (locked, current) => {
        const factorStatus = await loadFactorStatus(locked, tenant, current);
        const enrolment = requireEnrolment(factorStatus, TOTP, row.id);

        await withoutLockingAdminsOut(locked, tenant, () => removeEnrolment(locked, factorStatus, enrolment));
      });

      return DONE;
    },
  }),
];
