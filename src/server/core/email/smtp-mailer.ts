import { isIPv4 } from 'node:net';
import type { Transporter } from 'nodemailer';
import { SECOND } from '../../platform/clock.js';
import type { Config } from '../../platform/config/config.js';
import { SettingError } from '../../platform/config/setting-error.js';
import type { Mailer, MailMessage } from './mailer.js';
import { adviceOnSmtp } from './smtp-advice.js';
import { isRecipientRefused } from './smtp-refusal.js';

/** The library waits for minutes by default, longer than the queue leaves a job to one node. */
const TIMEOUTS = { connectionTimeout: 10 * SECOND, greetingTimeout: 10 * SECOND, socketTimeout: 20 * SECOND };

export function smtpMailer({ smtpUrl, url: publicUrl }: Config): Mailer {
  if (!smtpUrl) {
    throw new SettingError('AILITA_SMTP_URL', 'is required, such as smtp://USER:PASSWORD@HOST:587.');
  }

  // Given a URL, the library reads every other option from its query.
  const url = new URL(smtpUrl);

  for (const [name, value] of Object.entries({ ...TIMEOUTS, name: greetingOf(publicUrl) })) {
    url.searchParams.set(name, url.searchParams.get(name) ?? String(value));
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
          // As an object, so that the email address is not parsed as a list.
          to: { name: '', address: to },
          subject,
          text,
          html,
          headers: { 'Auto-Submitted': 'auto-generated' },
        });
      } catch (error) {
        throw error instanceof Error ? judged(error, { from: from.address, to }) : error;
      }
    },

    close: () => transport?.close(),
  };
}

export function requireSender({ mailFrom }: Config): MailMessage['from'] {
  if (!mailFrom) {
    throw new SettingError('AILITA_MAIL_FROM', "is required: it is the sender's address, such as auth@example.com.");
  }

  return mailFrom;
}

/** The library would greet with the machine's name, or in a container with `[127.0.0.1]`, which some relays refuse. */
function greetingOf(publicUrl: string): string {
  const { hostname } = new URL(publicUrl);

  // RFC 5321 has its own way to write an IP address.
  return isIPv4(hostname) ? `[${hostname}]` : hostname.replace('[', '[IPv6:').replace(/\.$/, '');
}

function judged(failure: Error, envelope: { from: string; to: string }): Error {
  return Object.assign(failure, {
    permanent: isRecipientRefused(failure, envelope),
    advice: adviceOnSmtp(failure, envelope),
  });
}
