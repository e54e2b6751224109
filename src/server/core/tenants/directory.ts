import { withoutDirectionControls } from '../../../contract/names.js';
import { slug as slugSchema } from '../../../contract/schemas/tenant.js';
import type { TenantSettings } from '../../../contract/tenant.js';
import { SECOND, type Clock } from '../../platform/clock.js';
import { isId } from '../../platform/db/ids.js';
import type { Database } from '../../platform/db/schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Tenant } from './tenant.js';

/** How long a change that another process made can go unseen. */
const CACHE_LIFETIME = 5 * SECOND;

declare module '../../platform/services.js' {
  interface Services {
    tenants: TenantDirectory;
  }
}

/** Finds tenants. Nearly every request needs one, so they are kept for a few seconds. */
export class TenantDirectory {
  #cache = new Map<string, { tenant: Tenant; loadedAt: number }>();

  constructor(
    private readonly clock: Clock,
    readonly defaultSettings: TenantSettings,
  ) {}

  async find(db: Database, slugOrId: string): Promise<Tenant | undefined> {
    const cache = this.#cache;
    const cached = cache.get(slugOrId);
    const now = this.clock.now();

    if (cached && Math.abs(now - cached.loadedAt) < CACHE_LIFETIME) {
      return cached.tenant;
    }

    const tenant = await this.findUncached(db, slugOrId);

    if (tenant) {
      cache.set(slugOrId, { tenant, loadedAt: now });
    }

    return tenant;
  }

  async require(db: Database, slugOrId: string): Promise<Tenant> {
    return (await this.find(db, slugOrId)) ?? throwUnknown(slugOrId);
  }

  /** Reads past the cache, as a transaction must: what it sees may yet be undone. */
  findUncached(db: Database, slugOrId: string): Promise<Tenant | undefined> {
    return loadTenant(db, slugOrId, this.defaultSettings);
  }

  async requireUncached(db: Database, slugOrId: string): Promise<Tenant> {
    return (await this.findUncached(db, slugOrId)) ?? throwUnknown(slugOrId);
  }

  /** Call it once a change is committed. A load that began before writes to the old map, and so cannot undo this. */
  forget(): void {
    this.#cache = new Map();
  }
}

function throwUnknown(slugOrId: string): never {
  throw new ApiError(
    'unknown_tenant',
    `This server has no tenant "${slugOrId.slice(0, 63)}". Check the slug, or create it with "ailita tenant create".`,
  );
}

async function loadTenant(db: Database, slugOrId: string, defaults: TenantSettings): Promise<Tenant | undefined> {
  if (!slugSchema.safeParse(slugOrId).success) {
    return undefined;
  }

  const row = await db
    .selectFrom('tenants')
    .selectAll()
    .where(isId(slugOrId) ? 'id' : 'slug', '=', slugOrId)
    .executeTakeFirst();

  if (!row) {
    return undefined;
  }

  const keys = await db
    .selectFrom('signingKeys')
    .selectAll()
    .where('tenantId', '=', row.id)
    .orderBy('createdAt', 'desc')
    .execute();

  const signingKey = keys.find(({ expiresAt }) => expiresAt === null);

  if (!signingKey) {
    throw new Error(`Tenant ${row.slug} has no signing key.`);
  }

  return {
    ...row,
    name: withoutDirectionControls(row.name),
    storedName: row.name,
    settings: { ...defaults, ...JSON.parse(row.settings) },
    signingKey,
    signingKeys: [signingKey, ...keys.filter((key) => key !== signingKey)],
  };
}
