/** The types for a module that `ailita serve --config` loads. */
export type { MailMessage, Mailer } from './mail/mailer.js';
export type { Plugins } from './plugins.js';
