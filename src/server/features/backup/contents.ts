import type { Database } from '../../platform/db/schema.js';

/** More names than this would hide the rest of a message. */
const MOST_NAMED = 10;

/** What a database or a backup holds, as an operator knows it. All data belongs to a tenant. */
export interface Contents {
  tenants: { id: string; slug: string }[];
  members: number;
}

export async function contentsOf(db: Database): Promise<Contents> {
  const tenants = await db.selectFrom('tenants').select(['id', 'slug']).execute();
  const { members } = await db
    .selectFrom('members')
    .select((row) => row.fn.countAll<number>().as('members'))
    .executeTakeFirstOrThrow();

  return { tenants, members };
}

export function slugsOf({ tenants }: Contents): string[] {
  return tenants.map(({ slug }) => slug).sort();
}

/** Such as: 12 members in the tenants "acme", "shop". */
export function describeContents(contents: Contents): string {
  const slugs = slugsOf(contents).map((slug) => JSON.stringify(slug));

  if (slugs.length === 0) {
    return 'no tenant';
  }

  const members = `${contents.members} ${contents.members === 1 ? 'member' : 'members'}`;
  const named = slugs.slice(0, MOST_NAMED).join(', ');
  const others = slugs.length > MOST_NAMED ? ` and ${slugs.length - MOST_NAMED} more` : '';

  return `${members} in the ${slugs.length === 1 ? 'tenant' : 'tenants'} ${named}${others}`;
}
