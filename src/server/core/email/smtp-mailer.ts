import type { Transporter } from 'nodemailer';
import { SECOND } from '../../platform/clock.js';
import type { Config } from '../../platform/config/config.js';
import { SettingError } from '../../platform/config/setting-error.js';
import type { Mailer } from './mailer.js';

/** The library waits for minutes by default, longer than the queue leaves a job to one node. */
const TIMEOUTS = { connectionTimeout: 10 * SECOND, greetingTimeout: 10 * SECOND, socketTimeout: 20 * SECOND };

export function smtpMailer({ smtpUrl }: Config): Mailer {
  if (!smtpUrl) {
    throw new SettingError('AILITA_SMTP_URL', 'is required, such as smtp://USER:PASSWORD@HOST:587.');
  }

  // Given a URL, the library reads every other option from its query.
  const url = new URL(smtpUrl);

  for (const [name, milliseconds] of Object.entries(TIMEOUTS)) {
    url.searchParams.set(name, url.searchParams.get(name) ?? String(milliseconds));
  }

  let transport: Transporter | undefined;

  return {
    async send({ id, from, to, subject, text, html }) {
      const { createTransport } = await import('nodemailer');

      transport ??= createTransport(url.href);

      try {
        await transport.sendMail({
          messageId: `<${id}@${from.address.split('@').at(-1)}>`,
          from,
          // As an object, so that the email is not parsed as a list.
          to: { name: '', address: to },
          subject,
          text,
          html,
          headers: { 'Auto-Submitted': 'auto-generated' },
        });
      } catch (error) {
        throw error instanceof Error ? Object.assign(error, { permanent: isRefusedRecipient(error) }) : error;
      }
    },

    close: () => transport?.close(),
  };
}

/** Only a refused recipient is final. A refused login or sender is the operator's to fix, and the email waits for that. */
function isRefusedRecipient({
  command,
  responseCode = 0,
}: Error & { command?: string; responseCode?: number }): boolean {
  return command === 'RCPT TO' && responseCode >= 550;
}
