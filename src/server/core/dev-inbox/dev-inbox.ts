import type { Mailer, MailMessage } from '../email/mailer.js';
import type { SmsSender } from '../sms/sender.js';

const KEPT_MESSAGES = 100;

export interface ReceivedEmail extends MailMessage {
  receivedAt: string;
}

/** The mailer of `ailita dev`: keeps the latest email in memory for the inbox page, and sends nothing. */
export class DevInbox implements Mailer {
  /** Newest first. */
  readonly messages: ReceivedEmail[] = [];

  /** A text message shows as an email without HTML. */
  readonly smsSender: SmsSender = {
    send: ({ id, to, text }) =>
      this.send({ id, from: { name: '', address: '' }, to, subject: 'Text message', text, html: '' }),
  };

  constructor(private readonly onEmail: (message: MailMessage) => void | Promise<void>) {}

  async send(message: MailMessage): Promise<void> {
    await this.onEmail(message);

    this.messages.unshift({ ...message, receivedAt: new Date().toISOString() });
    this.messages.splice(KEPT_MESSAGES);
  }
}

declare module '../../platform/services.js' {
  interface Services {
    /** Set under `ailita dev` only. */
    devInbox?: DevInbox;
  }
}

export const INBOX_PATH = '/dev/inbox';
