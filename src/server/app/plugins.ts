import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { z } from 'zod';
import type { Factor } from '../auth/factors/factor.js';
import type { Hooks } from '../auth/sign-in/hooks.js';
import type { Mailer } from '../core/email/mailer.js';
import { mailTextsSchema, type MailTexts } from '../core/email/texts.js';
import type { SmsSender } from '../core/sms/sender.js';
import { SettingError } from '../platform/config/setting-error.js';

/** The default export of the module that `ailita serve --config` loads. */
export interface Plugins {
  factors?: Factor[];
  hooks?: Hooks;
  /** Sends email in place of SMTP. The queue and its retries stay in front of it. */
  mailer?: Mailer;
  /** Without one, the SMS factor stays off. */
  smsSender?: SmsSender;
  /** Your own wording for emails and text messages. */
  mailTexts?: MailTexts;
}

const aFunction = z.custom((value) => typeof value === 'function', 'must be a function');
const sender = z.looseObject({ send: aFunction });

const factor = z.looseObject({
  id: z.string().regex(/^[a-z][a-z\d-]{0,39}$/, 'must be lower-case letters, digits and hyphens'),
  label: z.union([z.string().min(1), z.looseObject({ en: z.string() })]),
  kind: z.enum(['primary', 'backup']),
  prompt: z.enum(['code', 'approval', 'browser']),
  startEnrolment: aFunction,
  finishEnrolment: aFunction,
  verify: aFunction,
});

const pluginsSchema = z.strictObject({
  factors: z.array(factor).optional(),
  hooks: z.strictObject({ waiveSecondFactor: aFunction.optional() }).optional(),
  mailer: sender.optional(),
  smsSender: sender.optional(),
  mailTexts: mailTextsSchema.optional(),
});

export async function loadPlugins(file: string | undefined): Promise<Plugins> {
  if (!file) {
    return {};
  }

  const module: { default: Plugins } = await import(pathToFileURL(resolve(file)).href).catch((error: Error) => {
    throw new SettingError('--config', `names a module that could not be loaded: ${error.message}`);
  });

  const { error } = pluginsSchema.safeParse(module.default);

  if (error) {
    throw new SettingError('--config', `names a module with a wrong default export:\n${z.prettifyError(error)}`);
  }

  // The module's own objects, not the schema's copies, which would lose what they inherit.
  return module.default;
}
