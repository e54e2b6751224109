import { findMemberByEmail, findMemberById } from '../../core/members/queries.js';
import type { MemberRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';
import type { Challenge } from './challenge.js';

/** The language of whoever owns a challenge's email, or of the member who is moving to it. */
export async function rememberedLanguage(
  { db }: Services,
  { tenant, progress }: Challenge,
): Promise<MemberRow['language']> {
  const owner = await findMemberByEmail(db, tenant.id, progress.email);

  return (owner ?? (await findMemberById(db, tenant.id, progress.memberId ?? '')))?.language;
}
