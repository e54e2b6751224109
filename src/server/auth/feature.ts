import type { Severity } from '../../contract/audit.js';
import type { CredentialKind } from '../core/revocation/revoke.js';
import type { TokenGrant } from '../core/sessions/token-grant.js';
import type { SettingDeclarations } from '../core/tenants/settings.js';
import type { ExpiringTable } from '../platform/db/sweep.js';
import type { Page } from '../platform/http/page.js';
import type { Route } from '../platform/http/route.js';
import type { JobKind } from '../platform/queue/jobs.js';
import type { Services } from '../platform/services.js';
import type { EncryptedColumn } from '../platform/vault/encrypted-column.js';
import type { Flow } from './challenges/flow.js';
import type { BuiltInFactor } from './factors/registry.js';

/** All that one feature adds to the server. `app/features.ts` lists them. */
export interface Feature {
  name: string;
  /** Under `/api/v1`, and in the OpenAPI document. */
  routes?: Route[];
  /** Whatever is served outside `/api/v1`. It is called once, as a server starts. */
  pages?(services: Services): Page[] | Promise<Page[]>;
  flows?: Flow[];
  /** By the `grant_type` of `POST /auth/token`. */
  tokenGrants?: Record<string, TokenGrant>;
  /** A second factor that comes with ailita. */
  factor?: BuiltInFactor;
  jobs?: JobKind[];
  /** Its audit events, each with its severity. */
  events?: Record<string, Severity>;
  encryptedColumns?: EncryptedColumn[];
  /** Its tables whose rows are deleted some time after their `expiresAt`. */
  expiring?: ExpiringTable[];
  /** Any other upkeep. It runs at start-up and every ten minutes, on every node. */
  sweep?(services: Services): Promise<void>;
  settings?: SettingDeclarations;
  /** What it gives to members, and which events take that away again. */
  credentials?: CredentialKind[];
}
