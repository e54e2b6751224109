import type { Mailer, MailMessage } from '../email/mailer.js';
import type { SmsSender } from '../sms/sender.js';

const KEPT_MESSAGES = 100;

export interface ReceivedMail extends MailMessage {
  receivedAt: string;
}

/** The mailer of `ailita dev`: keeps the latest mail in memory for the inbox page, and sends nothing. */
export class DevInbox implements Mailer {
  /** Newest first. */
  readonly messages: ReceivedMail[] = [];

  /** A text message shows as a mail without HTML. */
  readonly smsSender: SmsSender = {
    send: ({ id, to, text }) =>
      this.send({ id, from: { name: '', address: '' }, to, subject: 'Text message', text, html: '' }),
  };

  constructor(private readonly onMail: (message: MailMessage) => void | Promise<void>) {}

  async send(message: MailMessage): Promise<void> {
    await this.onMail(message);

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
