import { EventEmitter } from 'node:events';
import type { Actor } from '../../contract/audit.js';
import type { LanguageCode } from '../../contract/languages.js';
import type { Hooks, Plugins } from '../app/plugins.js';
import type { AccessReview } from '../auth/authority/access-review.js';
import { createRegistry, type FactorRegistry } from '../auth/factors/registry.js';
import type { MailTexts } from '../core/email/texts.js';
import { HashingQueue } from '../core/passwords/hashing-queue.js';
import { VerifiedTokens } from '../core/sessions/verified-tokens.js';
import { TenantDirectory } from '../core/tenants/directory.js';
import { Keyring } from '../core/tenants/keyring.js';
import { systemClock, type Clock } from './clock.js';
import type { Config } from './config/config.js';
import { GroupCommit } from './db/group-commit.js';
import { readKeptHashKey } from './db/kept-hash-key.js';
import { openDatabase, type OpenedDatabase, type OpenOptions } from './db/open.js';
import type { Database } from './db/schema.js';
import type { Logger } from './logger.js';
import { Vault } from './vault/vault.js';

/** What every feature is handed. Nothing in the server keeps state at module level. */
export interface Services {
  config: Config;
  db: Database;
  clock: Clock;
  logger: Logger;
  vault: Vault;
  tenants: TenantDirectory;
  keyring: Keyring;
  hashing: HashingQueue;
  groupCommit: GroupCommit;
  verifiedTokens: VerifiedTokens;
  factors: FactorRegistry;
  hooks: Hooks;
  mailTexts: MailTexts;
  /** Who is asking, for the audit log and the language of mails. Each request has its own. */
  requester: { requestId?: string; ip?: string; userAgent?: string | null; actor?: Actor; language?: LanguageCode };
  /** Set while a change by someone with limited authority is under way. It must hear whose grants are touched. */
  accessReview?: AccessReview;
  /** Tells this node's worker that a job was queued, so that it need not wait for its next look. */
  jobSignal: EventEmitter<{ queued: [kind: string] }>;
  /** The slug of the tenant that any loopback origin may use. Set under `ailita dev` only. */
  loopbackTenant?: string;
}

export interface OpenedServices extends Omit<OpenedDatabase, 'db'> {
  services: Services;
}

type Parts = Pick<Services, 'config' | 'logger'> &
  Partial<Pick<Services, 'clock' | 'factors' | 'hooks' | 'mailTexts' | 'requester'>>;

interface ServiceOptions extends OpenOptions {
  clock?: Clock;
  plugins?: Plugins;
}

export async function openServices(
  config: Config,
  logger: Logger,
  { clock, plugins = {}, mustExist }: ServiceOptions = {},
): Promise<OpenedServices> {
  const { hooks, mailTexts } = plugins;
  const factors = createRegistry(plugins.factors ?? [], plugins.smsSender !== undefined);
  const { db, ...opened } = await openDatabase(config.database, new Vault(config.secret), logger, { mustExist });

  return { services: await servicesOn(db, { config, logger, clock, factors, hooks, mailTexts }), ...opened };
}

/** The services on a database that is open already. */
export async function servicesOn(db: Database, parts: Parts): Promise<Services> {
  const {
    config,
    logger,
    clock = systemClock,
    factors = createRegistry([], false),
    hooks = {},
    mailTexts = {},
    requester = {},
  } = parts;
  const vault = new Vault(config.secret, await readKeptHashKey(db));

  return {
    config,
    db,
    clock,
    logger,
    vault,
    tenants: new TenantDirectory(clock),
    keyring: new Keyring(vault),
    hashing: new HashingQueue(),
    groupCommit: new GroupCommit(db, config.database.kind),
    verifiedTokens: new VerifiedTokens(),
    factors,
    hooks,
    mailTexts,
    requester,
    jobSignal: new EventEmitter(),
  };
}
