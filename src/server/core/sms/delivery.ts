import { secondsUntil } from '../../platform/clock.js';
import { enqueue, payloadOf, type JobKind } from '../../platform/queue/jobs.js';
import type { Services } from '../../platform/services.js';
import { languageFor, type Recipient } from '../email/recipient.js';
import type { Tenant } from '../tenants/tenant.js';
import { codeText } from './code-text.js';
import type { SmsMessage, SmsSender } from './sender.js';

declare module '../../platform/services.js' {
  interface Services {
    smsSender?: SmsSender;
  }
}

type QueuedSms = Pick<SmsMessage, 'to' | 'text'>;

export function queueSmsCode(
  services: Services,
  tenant: Tenant,
  { to, language }: { to: string } & Pick<Recipient, 'language'>,
  code: string,
  expiresAt: number,
) {
  const pageUrl = services.requester.origin ?? tenant.settings.appUrl;
  const text = codeText({ code, site: tenant.name, pageUrl }, languageFor(services, language), services.mailTexts);
  const payload: QueuedSms = { to, text };

  return enqueue(services, { tenantId: tenant.id, kind: 'sms', payload, expiresAt });
}

export const smsDelivery: JobKind = {
  kind: 'sms',

  async run(services, job) {
    const sender = services.smsSender;

    if (!sender) {
      throw new Error('This node has no smsSender in its --config module.');
    }

    const validFor = secondsUntil(job.expiresAt, services.clock.now());

    await sender.send({ id: job.id, ...payloadOf<QueuedSms>(services, job), validFor });
  },
};
