import { createHash } from 'node:crypto';
import { findByExternalId } from '../../../auth/factors/queries.js';
import { importKeyOf } from '../../../platform/db/import-key.js';
import type { MemberRow } from '../../../platform/db/schema.js';
import type { Services } from '../../../platform/services.js';
import type { CheckedMember } from './incoming-member.js';

const COLUMNS = [
  ...(['id', 'importKey', 'externalId', 'email', 'firstName', 'lastName'] as const),
  ...(['status', 'passwordHash', 'factorMethods'] as const),
];

export type StoredMember = Pick<MemberRow, (typeof COLUMNS)[number]>;

/** What the tenant has already of a batch's members. */
export interface Stored {
  /** By the `keyOf` their email address, and by their import key. */
  members: Map<string, StoredMember>;
  /** The keys of the external ids and the factors that are in use. */
  keys: Set<string>;
}

export async function findStored({ db }: Services, tenantId: string, incoming: CheckedMember[]): Promise<Stored> {
  const stored: Stored = { members: new Map(), keys: new Set() };

  if (incoming.length === 0) {
    return stored;
  }

  const emails = incoming.map(({ email }) => email);
  const importKeys = incoming.map((member) => importKeyOf(tenantId, member));
  const externalIds = incoming.flatMap(({ externalId }) => externalId || []);
  const select = db.selectFrom('members').select(COLUMNS);
  const own = select.where('tenantId', '=', tenantId);

  for (const row of await own.where('email', 'in', emails).execute()) {
    stored.members.set(keyOf(row.email), row);
  }

  // Members whom the first release imported have the key as their id.
  for (const row of await select
    .where((is) => is('importKey', 'in', importKeys).or('id', 'in', importKeys))
    .execute()) {
    stored.members.set(row.importKey ?? row.id, row);
  }

  for (const row of externalIds.length > 0 ? await own.where('externalId', 'in', externalIds).execute() : []) {
    stored.keys.add(externalIdKey(row.externalId ?? ''));
  }

  for (const { method, externalId } of externalFactors(incoming)) {
    if (await findByExternalId(db, tenantId, method, externalId)) {
      stored.keys.add(keyOf(method, externalId));
    }
  }

  return stored;
}

export function externalFactors(members: CheckedMember[]): { method: string; externalId: string }[] {
  return members
    .flatMap(({ factors = [] }) => factors)
    .flatMap(({ method, externalId }) => (externalId ? { method, externalId } : []));
}

export function externalIdKey(externalId: string): string {
  return keyOf('external', 'id', externalId);
}

/** Short and of one length, since a dry run remembers one for every row. */
export function keyOf(...parts: string[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest().toString('base64', 0, 15);
}

/** The first release kept the import key as the id, which is the only kind of id of version 8. */
export function wasImported({ id, importKey }: StoredMember): boolean {
  return Boolean(importKey) || id[14] === '8';
}
