import { EventEmitter } from 'node:events';
import { createRegistry } from '../auth/factors/registry.js';
import type { Feature } from '../auth/feature.js';
import { CORE_EVENTS } from '../core/audit/events.js';
import { HashingQueue } from '../core/passwords/hashing-queue.js';
import { VerifiedTokens } from '../core/sessions/verified-tokens.js';
import { TenantDirectory } from '../core/tenants/directory.js';
import { Keyring } from '../core/tenants/keyring.js';
import { defaultsOf } from '../core/tenants/settings.js';
import { systemClock, type Clock } from '../platform/clock.js';
import type { Config } from '../platform/config/config.js';
import { GroupCommit } from '../platform/db/group-commit.js';
import { readKeptHashKey } from '../platform/db/kept-hash-key.js';
import { openDatabase, type OpenedDatabase, type OpenOptions } from '../platform/db/open.js';
import type { Database } from '../platform/db/schema.js';
import type { Logger } from '../platform/logger.js';
import { QUEUED_PAYLOAD } from '../platform/queue/jobs.js';
import type { Services } from '../platform/services.js';
import { Vault } from '../platform/vault/vault.js';
import { featuresBeside } from './features.js';
import type { Plugins } from './plugins.js';

export interface OpenedServices extends Omit<OpenedDatabase, 'db'> {
  services: Services;
}

interface ServiceOptions {
  clock?: Clock;
  plugins?: Plugins;
  /** Default: all that no plugin replaces. */
  features?: Feature[];
}

export async function openServices(
  config: Config,
  logger: Logger,
  { mustExist, ...options }: OpenOptions & ServiceOptions = {},
): Promise<OpenedServices> {
  // Before the database is opened, so that a wrong plugin leaves nothing to close.
  const declared = declarationsOf(options);
  const { db, ...opened } = await openDatabase(config.database, new Vault(config.secret), logger, { mustExist });

  return { services: await assemble(db, config, logger, options, declared), ...opened };
}

/** The services on a database that is open already. */
export function servicesOn(db: Database, config: Config, logger: Logger): Promise<Services> {
  return assemble(db, config, logger, {}, declarationsOf({}));
}

async function assemble(
  db: Database,
  config: Config,
  logger: Logger,
  { clock = systemClock, plugins = {} }: ServiceOptions,
  declared: ReturnType<typeof declarationsOf>,
): Promise<Services> {
  const vault = new Vault(config.secret, await readKeptHashKey(db));

  return {
    ...declared,
    config,
    db,
    clock,
    logger,
    vault,
    requester: {},
    tenants: new TenantDirectory(clock, defaultsOf(declared.settingDeclarations)),
    keyring: new Keyring(vault),
    hashing: new HashingQueue(),
    groupCommit: new GroupCommit(db, config.database.kind),
    verifiedTokens: new VerifiedTokens(),
    jobSignal: new EventEmitter(),
    requestListeners: [],
    hooks: plugins.hooks ?? {},
    mailTexts: plugins.mailTexts ?? {},
    mailer: plugins.mailer,
    smsSender: plugins.smsSender,
  };
}

/** Gathers what the features declare, for the layers below them. */
function declarationsOf({ plugins = {}, features = featuresBeside(plugins) }: ServiceOptions) {
  const builtInFactors = features.flatMap(({ factor }) => factor ?? []);
  const factors = builtInFactors.map(({ create }) => create({ canSendSms: plugins.smsSender !== undefined }));
  const flows = features.flatMap(({ flows = [] }) => flows);

  return {
    builtInFactors,
    factors: createRegistry(factors, plugins.factors ?? []),
    factorFields: (methods: string[]) =>
      Object.assign({}, ...builtInFactors.map(({ memberFields }) => memberFields?.(methods))),
    flows: new Map(flows.map((flow) => [flow.purpose, flow])),
    tokenGrants: new Map(features.flatMap(({ tokenGrants = {} }) => Object.entries(tokenGrants))),
    jobKinds: features.flatMap(({ jobs = [] }) => jobs),
    eventSeverities: new Map([CORE_EVENTS, ...features.map(({ events = {} }) => events)].flatMap(Object.entries)),
    encryptedColumns: [QUEUED_PAYLOAD, ...features.flatMap(({ encryptedColumns = [] }) => encryptedColumns)],
    settingDeclarations: Object.assign({}, ...features.map(({ settings }) => settings)),
    credentialKinds: features.flatMap(({ credentials = [] }) => credentials),
  };
}
