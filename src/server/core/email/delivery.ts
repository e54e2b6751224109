import type { LanguageCode } from '../../../contract/languages.js';
import { DAY } from '../../platform/clock.js';
import { enqueue, payloadOf, type JobKind } from '../../platform/queue/jobs.js';
import type { Services } from '../../platform/services.js';
import { renderEmail } from './layout.js';
import type { Mailer } from './mailer.js';
import { languageFor, type Recipient } from './recipient.js';
import { wordingOf, type EmailContent } from './templates.js';
import { speaker, type MailTexts } from './texts.js';

const NOTICE_LIFETIME = 3 * DAY;

/** For the development inbox, which needs no real sender. */
const LOCAL_SENDER = { name: '', address: 'ailita@localhost' };

declare module '../../platform/services.js' {
  interface Services {
    /** A command has none: it leaves what it queues to a server. */
    mailer?: Mailer;
    mailTexts: MailTexts;
  }
}

interface QueuedEmail {
  to: string;
  /** Its content. The name is stored in queued jobs, and so stays. */
  letter: EmailContent;
  /** An email that an earlier version queued has none. */
  language?: LanguageCode;
}

/** Queues an email. The request that causes it neither waits for the SMTP server nor fails with it. */
export function queueEmail(
  services: Services,
  tenantId: string,
  recipient: Recipient,
  content: EmailContent,
  expiresAt = services.clock.now() + NOTICE_LIFETIME,
): Promise<void> {
  // Whoever tries to register an email address that is taken may be a stranger to its owner.
  const ownersLanguage = content.kind === 'already-registered' ? recipient.language : undefined;
  const language = ownersLanguage ?? languageFor(services, recipient.language);
  const payload: QueuedEmail = { to: recipient.email, letter: content, language };

  return enqueue(services, { tenantId, kind: 'mail', payload, expiresAt });
}

export const emailDelivery: JobKind = {
  kind: 'mail',

  async run(services, job) {
    const { mailer } = services;

    if (!mailer) {
      throw new Error('This process has no way to send email.');
    }

    const sender = services.config.mailFrom ?? LOCAL_SENDER;
    const { to, letter: content, language = 'en' } = payloadOf<QueuedEmail>(services, job);
    const tenant = await services.tenants.require(services.db, job.tenantId);
    const from = { name: sender.name || tenant.name, address: sender.address };
    const say = speaker(language, services.mailTexts);
    const wording = wordingOf(content, tenant.name, language, say);

    // Whoever made the change chose the language too, and must not be able to hide a warning in one that the owner cannot read.
    const isWarning = !['code', 'invitation', 'invitation-reminder', 'already-registered'].includes(content.kind);
    const english =
      isWarning && language !== 'en'
        ? wordingOf(content, tenant.name, 'en', speaker('en', services.mailTexts))
        : undefined;
    const inEnglish = english && `${english.subject}. ${english.closing}`;

    await mailer.send({
      id: job.id,
      from,
      to,
      ...(await renderEmail(tenant, { ...wording, inEnglish }, language, say)),
    });
  },
};
