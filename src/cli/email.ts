import { Command } from 'commander';
import { loadPlugins } from '../server/app/plugins.js';
import { renderEmail } from '../server/core/email/layout.js';
import { requireSender, smtpMailer } from '../server/core/email/smtp-mailer.js';
import { speaker } from '../server/core/email/texts.js';
import { normaliseEmail } from '../server/core/members/email-address.js';
import { SettingError } from '../server/platform/config/setting-error.js';
import { newId } from '../server/platform/db/ids.js';
import { dataCommand, print, readCommandConfig, type OutputOptions } from './data-command.js';

const BRAND = { name: 'ailita', settings: { logoUrl: null, primaryColor: '#4f46e5' } };

export function emailCommand(): Command {
  const test = dataCommand('test', 'send one email as the server would, and explain a failure')
    .argument('<address>', 'where to send it')
    .option('--config <file>', "the server's module, if it has a mailer of its own")
    .action(async (address: string, options: OutputOptions & { config?: string }) =>
      print(options, await sendTestEmail(normaliseEmail(address, 'address'), options.config)),
    );

  return new Command('email').description('check the settings for sending email').addCommand(test);
}

/** It passes the queue by, so it needs no database and its failure shows at once. */
async function sendTestEmail(to: string, module: string | undefined): Promise<object> {
  const config = readCommandConfig();
  const mailer = (await loadPlugins(module)).mailer ?? smtpMailer(config);
  const { name, address } = requireSender(config);

  const wording = {
    subject: 'A test email from ailita',
    heading: 'Email works',
    lead: `The ailita server at ${config.url} can send email.`,
    closing: 'Someone who runs that server sent this as a test. There is nothing to do.',
  };

  const content = await renderEmail(BRAND, wording, 'en', speaker('en', {}));

  try {
    await mailer.send({ id: newId(), from: { name: name || BRAND.name, address }, to, ...content });
  } catch (error) {
    const { message = String(error), advice = '' } = Object(error);

    throw new SettingError('The email', `was not sent: ${message.trim()}\n${advice}`.trim());
  } finally {
    await mailer.close?.();
  }

  return { from: address, to, next: 'It was accepted. If it does not arrive, look in spam, then check SPF and DKIM.' };
}
