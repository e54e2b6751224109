import { recordEvent } from '../../core/audit/record.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Services } from '../../platform/services.js';
import type { Progress } from './challenge.js';
import { flowOf } from './flow.js';

type Attempt = Pick<Progress, 'purpose' | 'email' | 'memberId'>;

/** Records a try that failed: at signing in, or by someone who is signed in already. */
export async function recordFailure(
  services: Services,
  tenantId: string,
  attempt: Attempt,
  method: string,
  error: string,
): Promise<void> {
  const { purpose, email, memberId } = attempt;
  const event = flowOf(services, attempt).failureEvent;

  await recordEvent(services, tenantId, event, { memberId, error, metadata: { purpose, method, email } });
}

/** For a `catch`: a right answer that a rule then refused has rolled its transaction back, so it is recorded afterwards. */
export function recordRefusal(services: Services, tenantId: string, attempt: Attempt, method: string) {
  return async (error: unknown): Promise<never> => {
    if (error instanceof ApiError && error.status === 403) {
      await recordFailure(services, tenantId, attempt, method, error.code);
    }

    throw error;
  };
}
