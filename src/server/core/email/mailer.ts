/** One email, ready to send. */
export interface MailMessage {
  /** The same on every try of this email, so that a provider can drop a duplicate. */
  id: string;
  from: { name: string; address: string };
  to: string;
  subject: string;
  text: string;
  html: string;
}

/** Hands email to whatever delivers it. */
export interface Mailer {
  /**
   * Resolves once the email is accepted, within a minute. Reject to have it tried again later, or with an error whose
   * `permanent` is true to give it up.
   */
  send(message: MailMessage): Promise<void>;
  /** Called when the server stops. */
  close?(): void | Promise<void>;
}
