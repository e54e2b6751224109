import type { MemberRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import { findMemberById } from '../members/queries.js';
import { importedHashMatches, provesWholePassword } from './foreign-hashes/check-hash.js';
import { memoryOf, readImportedHash } from './foreign-hashes/imported-hash.js';
import { hashPassword, passwordMatches } from './passwords.js';

/**
 * Checks a member's password, and replaces an imported hash with Argon2id if it is right. Gives the stored hash that the
 * password matches, or undefined if it is wrong. Call it outside any transaction.
 */
export async function checkPassword(
  services: Services,
  member: MemberRow | undefined,
  typed: string,
): Promise<string | undefined> {
  const stored = member?.passwordHash ?? undefined;
  const imported = stored && readImportedHash(stored);

  if (!member || !stored || !imported) {
    return (await services.hashing.run(() => passwordMatches(stored, typed))) ? stored : undefined;
  }

  // The new hash is made either way, so that a cheap imported one answers no sooner than an unknown email address does.
  const [matches, passwordHash] = await services.hashing.runCostly(
    member.id,
    async () => [await importedHashMatches(imported, typed), await hashPassword(typed)] as const,
    memoryOf(imported),
  );

  if (!matches) {
    return undefined;
  }

  // A typo in the part that the hash does not read would become the password. So that hash stays until the next change.
  if (!provesWholePassword(imported, typed)) {
    return stored;
  }

  const { numUpdatedRows } = await services.db
    .updateTable('members')
    .set({ passwordHash })
    .where('id', '=', member.id)
    .where('passwordHash', '=', stored)
    .executeTakeFirstOrThrow();

  // Another sign-in or a reset got there first, so it is their hash that counts.
  return numUpdatedRows === 1n
    ? passwordHash
    : checkPassword(services, await findMemberById(services.db, member.tenantId, member.id), typed);
}
