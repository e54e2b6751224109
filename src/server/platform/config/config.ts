import { dirname, join } from 'node:path';
import type { z } from 'zod';
import { SECOND } from '../clock.js';
import type { IpRange } from '../network/ip-address.js';
import { DATA_FOLDER, environment } from './environment.js';
import { SettingError } from './setting-error.js';

export type Environment = Record<string, string | undefined>;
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
  trustedProxies: IpRange[];
  rateLimit: boolean;
  logLevel: string;
  /** Without it there are no metrics. */
  metricsToken: string | undefined;
  allowPrivateWebhooks: boolean;
  auditRetentionDays: number;
  /** The folder for old audit entries. Undefined if they are to be deleted. */
  auditArchive: string | undefined;
}

/** Reads and checks every setting. An empty value counts as unset. */
export function readConfig(variables: Environment): Config {
  const values = parseVariables(environment, variables);
  const database = values.AILITA_DATABASE_URL;
  const dataFolder = database.kind === 'sqlite' ? dirname(database.path) : DATA_FOLDER;
  const archive = values.AILITA_AUDIT_ARCHIVE ?? join(dataFolder, 'audit-archive');

  return {
    url: values.AILITA_URL,
    secret: values.AILITA_SECRET,
    database,
    databaseTimeout: values.AILITA_DATABASE_TIMEOUT * SECOND,
    smtpUrl: values.AILITA_SMTP_URL,
    mailFrom: values.AILITA_MAIL_FROM,
    host: values.HOST,
    port: values.PORT,
    trustedProxies: values.AILITA_TRUSTED_PROXIES,
    rateLimit: values.AILITA_RATE_LIMIT === 'on',
    logLevel: values.AILITA_LOG_LEVEL,
    metricsToken: values.AILITA_METRICS_TOKEN,
    allowPrivateWebhooks: values.AILITA_WEBHOOK_ALLOW_PRIVATE === 'true',
    auditRetentionDays: values.AILITA_AUDIT_RETENTION_DAYS,
    auditArchive: archive === 'off' ? undefined : archive,
  };
}

export function readUrl(value: string | undefined): string {
  return parseVariables(environment.pick({ AILITA_URL: true }), { AILITA_URL: value }).AILITA_URL;
}

export function readPort(value: string | undefined): number {
  return parseVariables(environment.pick({ PORT: true }), { PORT: value }).PORT;
}

function parseVariables<Values>(schema: z.ZodType<Values>, variables: Environment): Values {
  const trimmed = Object.entries(variables).map(([name, value]) => [name, value?.trim() || undefined]);
  const result = schema.safeParse(Object.fromEntries(trimmed));

  if (!result.success) {
    const [issue] = result.error.issues;

    throw new SettingError(String(issue?.path[0]), issue?.message ?? 'is wrong.');
  }

  return result.data;
}
