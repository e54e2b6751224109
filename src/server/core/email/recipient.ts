import type { LanguageCode } from '../../../contract/languages.js';
import type { MemberRow } from '../../platform/db/schema.js';
import type { Services } from '../../platform/services.js';

/** An email, and the language that is remembered for its owner. */
export type Recipient = Pick<MemberRow, 'email' | 'language'>;

/** What members cause themselves follows their request. What an admin or a key causes must not follow the admin's. */
export function languageFor({ requester }: Services, remembered: Recipient['language']): LanguageCode {
  return (requester.actor ? undefined : requester.language) ?? remembered ?? 'en';
}

/** Keeps the language of a member's own request, for the notices that others cause. */
export async function rememberLanguage({ db, requester: { language } }: Services, member: MemberRow): Promise<void> {
  if (language && language !== member.language) {
    await db
      .updateTable('members')
      .set({ language })
      .where('tenantId', '=', member.tenantId)
      .where('id', '=', member.id)
      .execute();
  }
}
