import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { z } from 'zod';
import { SettingError } from './config.js';
import type { Mailer } from './mail/mailer.js';

/** The default export of the module that `ailita serve --config` loads. */
export interface Plugins {
  /** Sends mail in place of SMTP. The queue and its retries stay in front of it. */
  mailer?: Mailer;
}

const pluginsSchema = z.strictObject({
  mailer: z.custom<Mailer>((value) => typeof Object(value).send === 'function', 'must have a send function').optional(),
});

export async function loadPlugins(file: string): Promise<Plugins> {
  const module: { default?: unknown } = await import(pathToFileURL(resolve(file)).href).catch((error: Error) => {
    throw new SettingError('--config', `names a module that could not be loaded: ${error.message}`);
  });

  const plugins = pluginsSchema.safeParse(module.default);

  if (!plugins.success) {
    throw new SettingError(
      '--config',
      `names a module with a wrong default export:\n${z.prettifyError(plugins.error)}`,
    );
  }

  return plugins.data;
}
