import { dirname, join } from 'node:path';
import ipaddr from 'ipaddr.js';
import addressparser from 'nodemailer/lib/addressparser';
import { SECOND } from '../clock.js';
import { parseRange } from '../network/ip-address.js';

export type Environment = Record<string, string | undefined>;
export type AddressRange = [ipaddr.IPv4 | ipaddr.IPv6, number];
export type DatabaseLocation = { kind: 'sqlite'; path: string } | { kind: 'postgres'; url: string };

export interface Config {
  /** The public URL, without a trailing slash. */
  url: string;
  secret: string;
  database: DatabaseLocation;
  /** For how many milliseconds a server waits for a PostgreSQL that has fallen silent. */
  databaseTimeout: number;
  smtpUrl: string | undefined;
  /** An empty name is replaced by the tenant's. */
  mailFrom: { name: string; address: string } | undefined;
  host: string | undefined;
  port: number;
  trustedProxies: AddressRange[];
  rateLimit: boolean;
  logLevel: string;
  /** Without it there are no metrics. */
  metricsToken: string | undefined;
  allowPrivateWebhooks: boolean;
  auditRetentionDays: number;
  /** The folder for old audit entries. Undefined if they are to be deleted. */
  auditArchive: string | undefined;
}

/** Stops the server or a command at once. The message is meant for the operator, and needs no stack trace. */
export class SettingError extends Error {
  constructor(setting: string, problem: string) {
    super(`${setting} ${problem}`);
  }
}

export const DEFAULT_PORT = 4100;
export const DATA_FOLDER = '.ailita';

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];

/** Reads and checks every setting. An empty value counts as unset. */
export function readConfig(environment: Environment): Config {
  const read = (name: string) => environment[name]?.trim() || undefined;

  const database = readDatabase(read('AILITA_DATABASE_URL') ?? `sqlite:${DATA_FOLDER}/ailita.db`);
  const archive =
    read('AILITA_AUDIT_ARCHIVE') ??
    join(database.kind === 'sqlite' ? dirname(database.path) : DATA_FOLDER, 'audit-archive');
  const allowPrivate = read('AILITA_WEBHOOK_ALLOW_PRIVATE') ?? 'false';

  return {
    url: readUrl(read('AILITA_URL')),
    secret: readSecret(read('AILITA_SECRET')),
    database,
    databaseTimeout: readWholeNumber('AILITA_DATABASE_TIMEOUT', read('AILITA_DATABASE_TIMEOUT') ?? '15', 3600) * SECOND,
    smtpUrl: readSmtpUrl(read('AILITA_SMTP_URL')),
    mailFrom: readMailFrom(read('AILITA_MAIL_FROM')),
    host: read('HOST'),
    port: readPort(read('PORT')),
    trustedProxies: (read('AILITA_TRUSTED_PROXIES')?.match(/[^\s,]+/g) ?? []).map(readRange),
    rateLimit: readChoice('AILITA_RATE_LIMIT', read('AILITA_RATE_LIMIT') ?? 'on', ['on', 'off']) === 'on',
    logLevel: readChoice('AILITA_LOG_LEVEL', read('AILITA_LOG_LEVEL') ?? 'info', LOG_LEVELS),
    metricsToken: readMetricsToken(read('AILITA_METRICS_TOKEN')),
    allowPrivateWebhooks: readChoice('AILITA_WEBHOOK_ALLOW_PRIVATE', allowPrivate, ['true', 'false']) === 'true',
    auditRetentionDays: readWholeNumber(
      'AILITA_AUDIT_RETENTION_DAYS',
      read('AILITA_AUDIT_RETENTION_DAYS') ?? '90',
      36_500,
    ),
    auditArchive: archive === 'off' ? undefined : archive,
  };
}

export function readUrl(value = ''): string {
  const url = URL.parse(value);

  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash || url.username || url.password) {
    throw new SettingError('AILITA_URL', "must be the server's public URL, such as https://auth.example.com.");
  }

  return url.origin + url.pathname.replace(/\/+$/, '');
}

function readSecret(value = ''): string {
  if (value.length < 32) {
    throw new SettingError('AILITA_SECRET', 'must be at least 32 characters. Make one with: openssl rand -base64 32');
  }

  return value;
}

function readMetricsToken(value: string | undefined): string | undefined {
  if (value !== undefined && !/^[!-~]{16,}$/.test(value)) {
    throw new SettingError(
      'AILITA_METRICS_TOKEN',
      'must be at least 16 ASCII characters, without spaces. Make one with: openssl rand -hex 16',
    );
  }

  return value;
}

function readDatabase(value: string): DatabaseLocation {
  if (/^postgres(ql)?:\/\//.test(value)) {
    return { kind: 'postgres', url: value };
  }

  const path = /^sqlite:(?:\/\/)?(.+)$/.exec(value)?.[1];

  if (!path) {
    throw new SettingError('AILITA_DATABASE_URL', 'must be sqlite:PATH or postgres://USER:PASSWORD@HOST/DATABASE.');
  }

  return { kind: 'sqlite', path };
}

function readSmtpUrl(value: string | undefined): string | undefined {
  if (value !== undefined && !(/^smtps?:\/\//.test(value) && URL.parse(value)?.hostname)) {
    throw new SettingError('AILITA_SMTP_URL', 'must be smtp://USER:PASSWORD@HOST:PORT, or smtps://… for TLS.');
  }

  return value;
}

function readMailFrom(value: string | undefined): Config['mailFrom'] {
  if (value === undefined) {
    return undefined;
  }

  const [sender, ...others] = addressparser(value, { flatten: true });

  if (!sender?.address || !/^[^\s@]+@[^\s@]+$/.test(sender.address) || others.length > 0) {
    throw new SettingError('AILITA_MAIL_FROM', 'must be one address, such as auth@example.com.');
  }

  return { name: sender.name, address: sender.address };
}

export function readPort(value: string | undefined): number {
  return value ? readWholeNumber('PORT', value, 65_535) : DEFAULT_PORT;
}

function readWholeNumber(name: string, value: string, most: number): number {
  if (!/^\d+$/.test(value) || Number(value) < 1 || Number(value) > most) {
    throw new SettingError(name, `must be a number from 1 to ${most}, not "${value}".`);
  }

  return Number(value);
}

function readRange(value: string): AddressRange {
  const [address = ''] = value.split('/');
  const isAddress = ipaddr.IPv4.isValidFourPartDecimal(address) || ipaddr.IPv6.isValid(address);

  if (!isAddress || (value.includes('/') && !ipaddr.isValidCIDR(value))) {
    throw new SettingError('AILITA_TRUSTED_PROXIES', `must list addresses or ranges like 10.0.0.0/8, not "${value}".`);
  }

  return parseRange(value);
}

function readChoice(name: string, value: string, choices: string[]): string {
  if (!choices.includes(value.toLowerCase())) {
    throw new SettingError(name, `must be one of ${choices.join(', ')}, not "${value}".`);
  }

  return value.toLowerCase();
}
