import ipaddr from 'ipaddr.js';
import addressparser from 'nodemailer/lib/addressparser';
import { z } from 'zod';
import { parseRange } from '../network/ip-address.js';
import { hasUnencodedCredentials, UNENCODED_CREDENTIALS } from './url-credentials.js';

// Each message continues a sentence that begins with the variable's name.

export const DEFAULT_PORT = 4100;
export const DATA_FOLDER = '.ailita';

const NOT_A_URL = "must be the server's public URL, such as https://auth.example.com.";
const SHORT_SECRET = 'must be at least 32 characters. Make one with: openssl rand -base64 32';

function wholeNumber(most: number) {
  return z
    .string()
    .refine((text) => /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most, {
      error: ({ input }) => `must be a number from 1 to ${most}, not "${input}".`,
    })
    .transform(Number);
}

function choice(...choices: string[]) {
  return z
    .string()
    .refine((text) => choices.includes(text.toLowerCase()), {
      error: ({ input }) => `must be one of ${choices.join(', ')}, not "${input}".`,
    })
    .toLowerCase();
}

const publicUrl = z
  .string(NOT_A_URL)
  .transform((text) => URL.parse(text))
  .pipe(z.instanceof(URL, { error: NOT_A_URL }))
  .refine(
    (url) => /^https?:$/.test(url.protocol) && !url.search && !url.hash && !url.username && !url.password,
    NOT_A_URL,
  )
  .transform((url) => url.origin + url.pathname.replace(/\/+$/, ''));

const databaseUrl = z
  .string()
  .regex(/^(postgres(ql)?:\/\/|sqlite:.+$)/, 'must be sqlite:PATH or postgres://USER:PASSWORD@HOST/DATABASE.')
  .refine((url) => url.startsWith('sqlite:') || !hasUnencodedCredentials(url), UNENCODED_CREDENTIALS)
  .transform((url) =>
    url.startsWith('sqlite:')
      ? { kind: 'sqlite' as const, path: url.replace(/^sqlite:(\/\/(?=.))?/, '') }
      : { kind: 'postgres' as const, url },
  );

const smtpUrl = z
  .string()
  .refine((url) => !hasUnencodedCredentials(url), UNENCODED_CREDENTIALS)
  .refine(
    (text) => /^smtps?:\/\//.test(text) && Boolean(URL.parse(text)?.hostname),
    'must be smtp://USER:PASSWORD@HOST:PORT, or smtps://… for TLS.',
  );

const NOT_ONE_SENDER = 'must be one address, such as auth@example.com.';

const sender = z
  .string()
  .transform((text): unknown => addressparser(text, { flatten: true }))
  .pipe(
    z.tuple(
      [z.object({ name: z.string(), address: z.string().regex(/^[^\s@]+@[^\s@]+$/, NOT_ONE_SENDER) }, NOT_ONE_SENDER)],
      NOT_ONE_SENDER,
    ),
  )
  .transform(([only]) => only);

function isRange(text: string): boolean {
  const [address = ''] = text.split('/');
  const isIpAddress = ipaddr.IPv4.isValidFourPartDecimal(address) || ipaddr.IPv6.isValid(address);

  return isIpAddress && (!text.includes('/') || ipaddr.isValidCIDR(text));
}

const range = z
  .string()
  .refine(isRange, { error: ({ input }) => `must list addresses or ranges like 10.0.0.0/8, not "${input}".` })
  .transform(parseRange);

const ranges = z
  .string()
  .transform((text): string[] => text.match(/[^\s,]+/g) ?? [])
  .pipe(z.array(range));

/** Not `min`, which counts an emoji once: a secret that a deployment runs with must stay valid. */
const secret = z.string(SHORT_SECRET).refine((text) => text.length >= 32, SHORT_SECRET);

const metricsToken = z
  .string()
  .regex(/^[!-~]{16,}$/, 'must be at least 16 ASCII characters, without spaces. Make one with: openssl rand -hex 16');

/** Every environment variable that the server reads. */
export const environment = z.object({
  AILITA_DATABASE_URL: databaseUrl.prefault(`sqlite:${DATA_FOLDER}/ailita.db`),
  AILITA_URL: publicUrl,
  AILITA_SECRET: secret,
  AILITA_DATABASE_TIMEOUT: wholeNumber(3600).default(15),
  AILITA_SMTP_URL: smtpUrl.optional(),
  AILITA_MAIL_FROM: sender.optional(),
  HOST: z.string().optional(),
  PORT: wholeNumber(65_535).default(DEFAULT_PORT),
  AILITA_TRUSTED_PROXIES: ranges.default([]),
  AILITA_RATE_LIMIT: choice('on', 'off').default('on'),
  AILITA_LOG_LEVEL: choice('debug', 'info', 'warn', 'error', 'silent').default('info'),
  AILITA_METRICS_TOKEN: metricsToken.optional(),
  AILITA_WEBHOOK_ALLOW_PRIVATE: choice('true', 'false').default('false'),
  AILITA_AUDIT_RETENTION_DAYS: wholeNumber(36_500).default(90),
  AILITA_AUDIT_ARCHIVE: z.string().optional(),
});
