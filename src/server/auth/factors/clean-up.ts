import { DAY } from '../../platform/clock.js';
import type { EnrolmentRow } from '../../platform/db/schema.js';
import { enqueue, payloadOf, type JobKind } from '../../platform/queue/jobs.js';
import type { Services } from '../../platform/services.js';
import { tenantContext } from './tenant-factors.js';

interface CleanUp {
  method: string;
  memberId: string;
  data: unknown;
}

/** Through the queue, so that a factor's slow or failing service neither holds up nor undoes the removal. */
export async function queueCleanUp(services: Services, { tenantId, method, memberId }: EnrolmentRow, data: unknown) {
  const factor = services.factors.get(method);

  // A command runs without the server's plugins, so it leaves a factor that it does not know to the server.
  if (!factor || factor.cleanUp) {
    const payload: CleanUp = { method, memberId, data };

    await enqueue(services, { tenantId, kind: 'factor-clean-up', payload, expiresAt: services.clock.now() + 3 * DAY });
  }
}

export const factorCleanUp: JobKind = {
  kind: 'factor-clean-up',

  async run(services, job) {
    const { method, memberId, data } = payloadOf<CleanUp>(services, job);
    const tenant = await services.tenants.require(services.db, job.tenantId);
    const factor = services.factors.get(method);

    await factor?.cleanUp?.({ ...tenantContext(tenant, factor), memberId, data });
  },
};
