// What a module for `ailita serve --config` imports.

export type * from './factors/factor.js';
export { FactorError } from './factors/factor-error.js';
export type { MailMessage, Mailer } from './mail/mailer.js';
export type { MailTexts } from './mail/texts.js';
export type { Hooks, Plugins, SignInAttempt } from './plugins.js';
export type { SmsMessage, SmsSender } from './sms/sender.js';
export { twilioSender, type TwilioOptions } from './sms/twilio.js';
