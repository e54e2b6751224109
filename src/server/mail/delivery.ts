import { DAY } from '../clock.js';
import { enqueue, payloadOf } from '../queue/jobs.js';
import type { JobHandler } from '../queue/worker.js';
import type { Services } from '../services.js';
import { renderMail } from './layout.js';
import { wordingOf, type Letter } from './letters.js';
import type { Mailer } from './mailer.js';

const NOTICE_LIFETIME = 3 * DAY;

/** For the development inbox, which needs no real sender. */
const LOCAL_SENDER = { name: '', address: 'ailita@localhost' };

interface QueuedMail {
  to: string;
  letter: Letter;
}

/** Queues a mail. The request that causes it neither waits for the mail server nor fails with it. */
export function queueMail(
  services: Services,
  tenantId: string,
  to: string,
  letter: Letter,
  expiresAt = services.clock.now() + NOTICE_LIFETIME,
): Promise<void> {
  return enqueue(services, { tenantId, kind: 'mail', payload: { to, letter } satisfies QueuedMail, expiresAt });
}

export function mailDelivery(services: Services, mailer: Mailer): JobHandler {
  const sender = services.config.mailFrom ?? LOCAL_SENDER;

  return async (job) => {
    const { to, letter } = payloadOf<QueuedMail>(services, job);
    const tenant = await services.tenants.require(services.db, job.tenantId);
    const from = { name: sender.name || tenant.name, address: sender.address };

    await mailer.send({ id: job.id, from, to, ...(await renderMail(tenant, wordingOf(letter, tenant.name))) });
  };
}
