import { z } from 'zod';
import { readable } from '../../../contract/schemas/fields.js';
import { origin, slug, tenantName } from '../../../contract/schemas/tenant.js';
import { recordEvent } from '../../core/audit/record.js';
import { createBuiltInResources } from '../../core/roles/resources.js';
import { createSystemRoles } from '../../core/roles/roles.js';
import type { Tenant } from '../../core/tenants/tenant.js';
import { isId, newId } from '../../platform/db/ids.js';
import { inTransaction } from '../../platform/db/transaction.js';
import { ApiError } from '../../platform/http/api-error.js';
import { parseInput } from '../../platform/http/parse-input.js';
import type { Services } from '../../platform/services.js';
import { randomToken } from '../../platform/vault/tokens.js';

export const newTenant = z.object({
  // A tenant is looked up by either, so a slug that looks like an id could stand in for another tenant.
  slug: slug.refine((text) => !isId(text), 'must not have the form of an id'),
  name: readable(tenantName).optional(),
  origins: z.array(origin).default([]),
});

/** Creates a tenant with its signing key and its system roles. */
export async function createTenant(services: Services, input: z.input<typeof newTenant>): Promise<Tenant> {
  const { slug, name = slug, origins } = parseInput(newTenant, input);
  const id = newId();
  const createdAt = services.clock.now();
  const signingKey = await services.keyring.generate(id, createdAt);

  await inTransaction(services, `tenant ${slug}`, async (locked) => {
    const { db } = locked;

    if (await services.tenants.findUncached(db, slug)) {
      throw new ApiError('conflict', `The tenant "${slug}" already exists.`);
    }

    const publicApiKey = randomToken('ail_pk_', 18);
    const settings = JSON.stringify({ allowedOrigins: [...new Set(origins)] });

    await db.insertInto('tenants').values({ id, slug, name, publicApiKey, settings, createdAt }).execute();
    await db.insertInto('signingKeys').values(signingKey).execute();

    const [admin] = await createSystemRoles(db, id, createdAt);

    await createBuiltInResources(db, id, admin?.id ?? '', createdAt);
    await recordEvent(locked, id, 'tenant-created');
  });

  return services.tenants.require(services.db, id);
}
