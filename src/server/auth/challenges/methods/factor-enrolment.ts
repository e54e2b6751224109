import { recordEvent } from '../../../core/audit/record.js';
import { queueEmail } from '../../../core/email/delivery.js';
import { revoke } from '../../../core/revocation/revoke.js';
import { deviceNameOf } from '../../../core/sessions/describe-session.js';
import { invalidField } from '../../../platform/http/api-error.js';
import type { Services } from '../../../platform/services.js';
import { enrollableFactors, type FactorStatus, type MemberFactor } from '../../factors/factor-status.js';
import type { Enrolled, Factor } from '../../factors/factor.js';
import { claimCode, deleteEnrolments, insertEnrolment, recordMethods } from '../../factors/queries.js';
import type { Challenge, Method } from '../challenge.js';
import {
  answerContext,
  factorStatusIn,
  factorVerification,
  requestContext,
  requireAmong,
  runPreparation,
} from './factor-calls.js';

interface NewEnrolment {
  factor: Factor;
  enrolled: Enrolled<unknown>;
}

/** Sets a factor up: sending starts it, and answering finishes it. Nothing is stored for the member in between. */
export function factorEnrolmentMethod(factor: Factor): Method {
  return {
    // Guessing a code that was sent would enrol someone else's number.
    tryKind: factor.sends ? 'enrolment' : undefined,

    async send(services, challenge, request) {
      const factorStatus = await factorStatusIn(services, challenge);
      const { context } = requireAmong(enrollableFactors(factorStatus), factor.id);
      const asked = requestContext(services, request);
      const previous = challenge.progress.prepared?.[factor.id]?.state;

      return runPreparation(services, challenge, factor, async () => {
        const own = await factor.startEnrolment({ ...context, ...asked, previous });
        const companions: Record<string, unknown> = {};
        const options = { ...own.options };

        for (const backup of missingBackups(factorStatus, factor)) {
          const started = await backup.factor.startEnrolment({ ...backup.context, ...asked });

          companions[backup.factor.id] = started.state ?? null;
          Object.assign(options, started.options);
        }

        return { ...own, companions, options: { ...options, companions: Object.keys(companions) } };
      });
    },

    async check(services, challenge, request) {
      const prepared = challenge.progress.prepared?.[factor.id];

      if (!prepared) {
        throw invalidField('method', 'has to be started first, with send');
      }

      const factorStatus = await factorStatusIn(services, challenge);
      const { context } = requireAmong(enrollableFactors(factorStatus), factor.id);
      const answer = await answerContext(services, factor, request, challenge);
      const verdict = await factor.finishEnrolment({ ...context, ...answer });

      if (verdict.status !== 'enrolled') {
        return verdict.status === 'pending' ? verdict : undefined;
      }

      const name =
        request.input.name ?? verdict.name ?? (factor.multiple ? deviceNameOf(request.device.userAgent) : null);
      const backups: NewEnrolment[] = [];

      for (const backup of factorStatus.factors.filter((entry) =>
        Object.hasOwn(prepared.companions ?? {}, entry.factor.id),
      )) {
        const state = prepared.companions?.[backup.factor.id];
        const enrolled = await backup.factor.finishEnrolment({ ...backup.context, ...answer, state });

        backups.push(...(enrolled.status === 'enrolled' ? [{ factor: backup.factor, enrolled }] : []));
      }

      const own = { factor, enrolled: { ...verdict, name: name ?? undefined } };

      return {
        status: 'proven',
        // Making backup codes presents nothing. If it counted, a session could keep itself fresh for ever.
        verification:
          factor.kind === 'primary' ? factorVerification(services, factor, services.clock.now()) : undefined,
        claim: (locked) => store(locked, challenge, own, backups, answer.input.code),
      };
    },
  };
}

/** A first factor comes with new backups, also where some are left from a factor that no longer counts. */
function missingBackups({ factors, hasFactor }: FactorStatus, adding: Factor): MemberFactor[] {
  return factors.filter(({ factor, context, isUsable }) => {
    const isMissing = !hasFactor || context.enrolments.length === 0;

    return adding.kind === 'primary' && factor.kind === 'backup' && isUsable && isMissing;
  });
}

async function store(
  services: Services,
  challenge: Challenge,
  own: NewEnrolment,
  backups: NewEnrolment[],
  code: string | undefined,
): Promise<boolean> {
  const factorStatus = await factorStatusIn(services, challenge);
  const { row: member, enrolments } = factorStatus;

  requireAmong(enrollableFactors(factorStatus), own.factor.id);

  // A factor that is replaced is removed.
  if (
    own.factor.kind === 'primary' &&
    !own.factor.multiple &&
    enrolments.some(({ method }) => method === own.factor.id)
  ) {
    await revoke(services, member, 'factor-removed');
  }

  for (const { factor, enrolled } of [own, ...backups]) {
    await deleteEnrolments(
      services,
      enrolments.filter(({ method }) => method === factor.id && !factor.multiple),
    );
    await claimCode(services, (await insertEnrolment(services, member, factor, enrolled)).id, code);
  }

  if (!factorStatus.hasFactor) {
    await revoke(services, member, 'first-factor-added', { exceptChallengeId: challenge.id });
  }

  await recordMethods(services, member);
  await queueEmail(services, member.tenantId, member, { kind: 'factor-added', label: own.factor.label });
  await recordEvent(services, member.tenantId, 'factor-added', {
    memberId: member.id,
    metadata: { method: own.factor.id },
  });

  return true;
}
