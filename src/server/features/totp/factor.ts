import { Secret, TOTP } from 'otpauth';
import { z } from 'zod';
import { withoutDirectionControls } from '../../../contract/names.js';
import { line, requiredLine } from '../../../contract/schemas/fields.js';
import type { Factor } from '../../auth/factors/factor.js';

const OWN_PARAMETERS = ['secret', 'issuer', 'algorithm', 'digits', 'period'];

const settingsSchema = z.object({
  /** The name that apps show. Null for the tenant's. */
  issuer: line(100).nullable(),
  algorithm: z.preprocess((name) => String(name).toUpperCase().replace('-', ''), z.enum(['SHA1', 'SHA256', 'SHA512'])),
  digits: z.union([z.literal(6), z.literal(8)], 'must be 6 or 8'),
  period: z.number().int().min(15).max(300),
  /** How many periods a device's clock may be off, either way. */
  window: z.number().int().min(0).max(3),
  uriParameters: z
    .record(z.string().regex(/^[a-z][\w-]{0,30}$/i), line(500))
    .refine(
      (added) => Object.keys(added).every((name) => !OWN_PARAMETERS.includes(name.toLowerCase())),
      'names a parameter that ailita sets',
    )
    .refine(
      (added) => encodeURIComponent(JSON.stringify(added)).length <= 800,
      'would make the QR code too dense to scan',
    ),
  appLinks: z.array(z.strictObject({ name: requiredLine(50), url: z.url({ protocol: /^https$/ }) })).max(6),
});

type Settings = z.output<typeof settingsSchema>;

/** An enrolment keeps its own parameters: the member's app knows no others. */
type Key = Pick<Settings, 'algorithm' | 'digits' | 'period'> & { secret: string };

/** RFC 6238 asks for a key as long as the hash's output. */
const KEY_BYTES = { SHA1: 20, SHA256: 32, SHA512: 64 };

export const totpFactor: Factor<Settings, Key, Key> = {
  id: 'totp',
  label: 'Authenticator app',
  description: 'Codes from an app on your phone.',
  instruction: 'Enter the code from your authenticator app.',
  setupInstruction: 'Scan this with your authenticator app, then enter the code that it shows.',
  kind: 'primary',
  prompt: 'code',

  settings: {
    defaults: { issuer: null, algorithm: 'SHA1', digits: 6, period: 30, window: 1, uriParameters: {}, appLinks: [] },
    parse: (settings) => settingsSchema.parse(settings),
    publish: ({ appLinks }) => ({ appLinks }),
    fields: {
      issuer: { label: 'Name in the app', type: 'optional-text', hint: "Empty for the site's name." },
      algorithm: { label: 'Algorithm', choices: ['SHA1', 'SHA256', 'SHA512'] },
      digits: { label: 'Digits', choices: [6, 8] },
      period: { label: 'Seconds for each code' },
      window: { label: 'Periods that a clock may be off' },
      uriParameters: { label: 'Extra URI parameters', hint: 'As JSON: { "image": "https://example.com/logo.png" }' },
      appLinks: { label: 'Apps to suggest', hint: 'As JSON: [{ "name": "Aegis", "url": "https://getaegis.app" }]' },
    },
  },

  isEnabled: ({ tenant }) => tenant.settings.totpAllowed,
  canRemove: ({ tenant }) => tenant.settings.allowUserDisableTotp,
  describePrompt: ({ settings, enrolments }) => ({ codeLength: (enrolments[0]?.data ?? settings).digits }),

  startEnrolment({ tenant, member, settings, previous }) {
    const { algorithm, digits, period } = settings;

    // A phone may reload the page while the key goes into the app.
    const key = previous ?? { algorithm, digits, period, secret: new Secret({ size: KEY_BYTES[algorithm] }).base32 };
    const qrUri = keyUri(
      key,
      withoutDirectionControls(settings.issuer || tenant.name),
      member.email,
      settings.uriParameters,
    );

    return { state: key, options: { qrUri, secret: key.secret } };
  },

  finishEnrolment({ state, input, settings, now }) {
    const counter = timeStepOf(state, input.code, settings.window, now);

    return counter === undefined ? { status: 'wrong' } : { status: 'enrolled', data: state, counter };
  },

  verify({ enrolments: [enrolment], input, settings, now }) {
    const counter = enrolment && timeStepOf(enrolment.data, input.code, settings.window, now);

    return enrolment && counter !== undefined
      ? { status: 'verified', enrolmentId: enrolment.id, counter }
      : { status: 'wrong' };
  },
};

/** The time step that a code belongs to, if it belongs to one within the window. */
function timeStepOf(key: Key, code = '', window: number, now: number): number | undefined {
  if (!/^\d+$/.test(code)) {
    return undefined;
  }

  const totp = new TOTP(key);
  const offset = totp.validate({ token: code, timestamp: now, window });

  return offset === null ? undefined : totp.counter({ timestamp: now }) + offset;
}

function keyUri(key: Key, issuer: string, account: string, added: Record<string, string>): string {
  // Apps split the label at its first colon, escaped or not, and read "+" as a plus, so spaces must be "%20".
  const uri = new TOTP({ ...key, issuer: issuer.replace(/\s*:\s*/g, ' ').trim(), label: account }).toString();

  return [uri, ...Object.entries(added).map(([name, value]) => `${name}=${encodeURIComponent(value)}`)].join('&');
}
