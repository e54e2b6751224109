import { createRequire } from 'node:module';
import type * as PhoneNumbers from 'libphonenumber-js';
import { z } from 'zod';
import { FactorError } from '../../auth/factors/factor-error.js';
import type { Factor } from '../../auth/factors/factor.js';
import { verifySentCode } from '../../auth/factors/sent-code.js';

/** Loaded on first use, since most servers send no text messages. Settings are parsed synchronously, hence `require`. */
const phoneNumbers = (): typeof PhoneNumbers => createRequire(import.meta.url)('libphonenumber-js');

const country = z
  .string()
  .toUpperCase()
  .pipe(
    z.custom<PhoneNumbers.CountryCode>(
      (code) => phoneNumbers().isSupportedCountry(String(code)),
      'must be a two-letter country code, such as DE',
    ),
  );

const settingsSchema = z.object({
  /** The countries that codes may go to. Empty for all. */
  countries: z.array(country).max(250),
  /** The country of a number that is typed without "+". */
  defaultCountry: country.nullable(),
});

type Settings = z.output<typeof settingsSchema>;

/** In E.164 form. It is verified by its own code, and has nothing to do with the phone in the member's profile. */
interface Phone {
  phone: string;
}

export function smsFactor(hasSender: boolean): Factor<Settings, Phone, Phone> {
  return {
    id: 'sms',
    label: 'Text message',
    description: 'A code sent to your phone by SMS.',
    kind: 'primary',
    prompt: 'code',
    sends: true,
    // The weakest factor: numbers get hijacked, and strangers can run up the bill.
    enabledByDefault: false,

    settings: {
      defaults: { countries: [], defaultCountry: null },
      parse: (settings) => settingsSchema.parse(settings),
      fields: {
        countries: {
          label: 'Countries that codes may go to',
          type: 'list',
          hint: 'One a line, such as GB. Empty for all.',
        },
        defaultCountry: { label: 'Country of numbers typed without +', type: 'optional-text' },
      },
    },

    isEnabled: () => hasSender,
    describePrompt: ({ enrolments: [enrolment] }) => ({
      codeLength: 6,
      recipient: enrolment && shorten(enrolment.data),
    }),
    describeEnrolment: ({ data }) => ({ phone: data.phone }),

    startEnrolment({ input, settings }) {
      const phone = normalisePhone(input.phone, settings);

      return { state: { phone }, options: { phone }, sendCode: { channel: 'sms', to: phone } };
    },

    finishEnrolment: ({ state, isSentCode }) =>
      isSentCode ? { status: 'enrolled', data: state } : { status: 'wrong' },

    prepare({ enrolments: [enrolment], settings }) {
      return { sendCode: { channel: 'sms', to: normalisePhone(enrolment?.data.phone, settings) } };
    },

    verify: verifySentCode,
  };
}

function normalisePhone(typed: unknown, { countries, defaultCountry }: Settings): string {
  const text =
    typeof typed === 'string'
      ? typed
          .normalize('NFKC')
          .replace(/\p{Cf}/gu, '')
          .trim()
      : '';
  const number = phoneNumbers().parsePhoneNumberFromString(text.replace(/^00/, defaultCountry ? '00' : '+'), {
    defaultCountry: defaultCountry ?? undefined,
    extract: false,
  });

  if (!number?.isPossible() || number.ext || number.isNonGeographic()) {
    throw new FactorError('Enter a mobile number with its country code, such as +44 7400 123456.', 'phone', {
      reason: 'not_mobile',
    });
  }

  if (countries.length > 0 && !(number.country && countries.includes(number.country))) {
    throw new FactorError(`Text messages go only to numbers in these countries: ${countries.join(', ')}.`, 'phone', {
      reason: 'country_not_allowed',
      values: [countries.join(', ')],
    });
  }

  return number.number;
}

/** Whoever has only the password must not learn the number. */
function shorten({ phone }: Phone): string {
  return `••• ${phone.slice(-2)}`;
}
