import { SettingError } from '../platform/config/setting-error.js';
import type { Services } from '../platform/services.js';

const MARK = { name: 'production', value: 'true' };

export async function markAsProduction({ db }: Services): Promise<void> {
  await db
    .insertInto('installation')
    .values(MARK)
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/** The development server would open a tenant to anyone, and take real members' email into its inbox. */
export async function refuseProduction({ db }: Services): Promise<void> {
  if (await db.selectFrom('installation').select('name').where('name', '=', MARK.name).executeTakeFirst()) {
    throw new SettingError(
      'AILITA_DATABASE_URL',
      'names a database that "ailita serve" has used. Unset it to run "ailita dev".',
    );
  }
}
