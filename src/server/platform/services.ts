import type { Actor } from '../../contract/audit.js';
import type { LanguageCode } from '../../contract/languages.js';
import type { Clock } from './clock.js';
import type { Config } from './config/config.js';
import type { Database } from './db/schema.js';
import type { Logger } from './logger.js';
import { Vault } from './vault/vault.js';

/**
 * What every function of the server is handed in place of global state. These are the platform's parts. A higher layer
 * adds its own with `declare module`, beside the code that owns them, and `app/services.ts` fills them all in.
 */
export interface Services {
  config: Config;
  db: Database;
  clock: Clock;
  logger: Logger;
  vault: Vault;
  /** Who is asking, for the audit log and the language of emails. Each request has its own. */
  requester: {
    requestId?: string;
    ip?: string;
    userAgent?: string | null;
    actor?: Actor;
    language?: LanguageCode;
    /** Of the page that asks. `enterTenant` refuses one that the tenant does not allow. */
    origin?: string;
  };
}
