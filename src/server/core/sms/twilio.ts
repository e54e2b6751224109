import { z } from 'zod';
import { httpClient } from '../../../contract/http-client.js';
import { SECOND } from '../../platform/clock.js';
import type { SmsSender } from './sender.js';

export interface TwilioOptions {
  /** Begins with `AC`. */
  accountSid: string;
  /** The account's auth token, or the secret of the API key in `apiKeySid`. */
  authToken: string;
  apiKeySid?: string;
  /** A number or sender id of the account, or the SID of a messaging service, which begins with `MG`. */
  from: string;
  /** Default: `https://api.twilio.com`. */
  baseUrl?: string;
}

const optionsSchema = z.object({
  accountSid: z.string().regex(/^AC[\da-f]{32}$/i),
  authToken: z.string().min(1),
  from: z.string().min(1),
});

/**
 * Twilio's codes for a number that is invalid, a short code, the sender's own, premium rate, unsubscribed, unroutable, not
 * a mobile or a landline. Any other, such as 21408 for a region that the account has not enabled, is the operator's to fix.
 */
const REFUSED_RECIPIENT = [21211, 21265, 21266, 21268, 21610, 21612, 21614, 21635];

const failure = z.object({ code: z.number().optional() }).catch({});

/** Sends through the Messages resource of Twilio's REST API. */
export function twilioSender(options: TwilioOptions): SmsSender {
  const checked = optionsSchema.safeParse(options);

  if (!checked.success) {
    throw new TypeError(
      `twilioSender: ${checked.error.issues.map(({ path }) => path[0]).join(', ')} is missing or wrong.`,
    );
  }

  const { accountSid, authToken, apiKeySid = accountSid, from, baseUrl = 'https://api.twilio.com' } = options;
  const senderField = /^MG[\da-f]{32}$/i.test(from) ? 'MessagingServiceSid' : 'From';

  return {
    async send({ to, text, validFor }) {
      const response = await httpClient(`${baseUrl}/2010-04-01/Accounts/${accountSid}/Messages.json`, {
        method: 'POST',
        headers: { Authorization: `Basic ${Buffer.from(`${apiKeySid}:${authToken}`).toString('base64')}` },
        body: new URLSearchParams({
          To: to,
          [senderField]: from,
          Body: text,
          ValidityPeriod: String(Math.max(validFor, 1)),
        }),
        timeout: 20 * SECOND,
      });

      const { code = 0 } = failure.parse(await response.json().catch(() => undefined));

      // Twilio's own message quotes the number, which has no place in a log.
      if (!response.ok) {
        const error = new Error(`Twilio answered ${response.status} with its error code ${code}.`);

        throw Object.assign(error, { permanent: REFUSED_RECIPIENT.includes(code) });
      }
    },
  };
}
