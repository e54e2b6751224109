export interface SmsMessage {
  /** The same on every try of this message. */
  id: string;
  /** In E.164 form, such as `+447400123456`. */
  to: string;
  text: string;
  /** Seconds after which delivering it is pointless. */
  validFor: number;
}

/** Hands text messages to whatever delivers them. */
export interface SmsSender {
  /**
   * Resolves once the message is accepted, within a minute. Reject to have it tried again later, or with an error whose
   * `permanent` is true to give it up.
   */
  send(message: SmsMessage): Promise<void>;
}
