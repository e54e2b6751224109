import { secondsUntil } from '../clock.js';
import { enqueue, payloadOf } from '../queue/jobs.js';
import type { JobHandler } from '../queue/worker.js';
import type { Services } from '../services.js';
import type { Tenant } from '../tenants/tenant.js';
import type { SmsMessage, SmsSender } from './sender.js';

type QueuedSms = Pick<SmsMessage, 'to' | 'text'>;

export function queueSmsCode(services: Services, tenant: Tenant, to: string, code: string, expiresAt: number) {
  const payload: QueuedSms = { to, text: `${code} is your ${tenant.name} code. Never share it.` };

  return enqueue(services, { tenantId: tenant.id, kind: 'sms', payload, expiresAt });
}

export function smsDelivery(services: Services, sender: SmsSender | undefined): JobHandler {
  return async (job) => {
    if (!sender) {
      throw new Error('This node has no smsSender in its --config module.');
    }

    const validFor = secondsUntil(job.expiresAt, services.clock.now());

    await sender.send({ id: job.id, ...payloadOf<QueuedSms>(services, job), validFor });
  };
}
