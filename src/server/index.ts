// What a module for `ailita serve --config` imports.

export type * from './auth/factors/factor.js';
export { FactorError } from './auth/factors/factor-error.js';
export type { MailMessage, Mailer } from './core/email/mailer.js';
export type { MailTexts } from './core/email/texts.js';
export type { Plugins } from './app/plugins.js';
export type { Hooks, SignInAttempt } from './auth/sign-in/hooks.js';
export type { SmsMessage, SmsSender } from './core/sms/sender.js';
export { twilioSender, type TwilioOptions } from './core/sms/twilio.js';
