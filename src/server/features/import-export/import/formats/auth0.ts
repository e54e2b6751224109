import { recogniseHash } from '../../../../core/passwords/foreign-hashes/recognise-hash.js';
import { foldHeading, type KnownColumns } from '../files/columns.js';
import { Fields } from '../files/fields.js';
import { isObject } from '../files/source-row.js';
import { splitName, type IncomingMember } from '../incoming-member.js';
import { readCustomHash } from './auth0-hash.js';
import { present, type Format } from './format.js';
import { factorsNotImported } from './left-behind.js';
import { spreadsheet } from './tables.js';

/** As in `auth0|64b0…` and `google-oauth2|1043…`. */
const USER_ID = /^'?(auth0|email|sms|[a-z\d-]*(oauth2?|oidc|saml|google|apple|github|facebook|windows|linkedin)\w*)\|/;

/** Which of Auth0's two exports a file with this row is. A file made for its bulk import has both in one. */
export function auth0PartOf(row: Record<string, unknown>): 'passwords' | 'profiles' | undefined {
  if ('password_hash' in row || 'custom_password_hash' in row) {
    return '_id' in row ? 'passwords' : undefined;
  }

  if ('passwordHash' in row) {
    return 'user_id' in row ? undefined : 'passwords';
  }

  // An export's ids begin with their provider.
  if (typeof row.user_id === 'string' && !row.user_id.includes('|')) {
    return undefined;
  }

  return '_id' in row && !('user_id' in row) ? 'passwords' : 'profiles';
}

export const auth0: Format = {
  name: 'auth0',
  recognises: (row) =>
    ['_id', 'identifiers', 'connection', 'user_id', 'email_verified'].some((key) => key in row) ||
    ['password_hash', 'custom_password_hash', 'mfa_factors', 'blocked'].some((key) => key in row),

  identify(row) {
    const ownId = isObject(row.values._id) ? row.object('_id').text('$oid') : row.text('_id');
    const id = row.text('alt_id') || ownId;

    return { sourceId: id ? `auth0|${id}` : row.text('user_id'), email: emailIn(row).email };
  },

  read(row) {
    const { email, listed } = emailIn(row);
    const hash = row.text('passwordHash') || row.text('password_hash');
    const customHash = row.values.custom_password_hash ? readCustomHash(row.object('custom_password_hash')) : null;
    // Auth0 fills an empty name with the email address.
    const whole = splitName(row.name('name').includes('@') ? '' : row.name('name'));

    return {
      sourceId: auth0.identify?.(row).sourceId,
      email,
      isVerified: row.flagOrDate('email_verified') ?? listed?.flag('verified') ?? false,
      firstName: row.name('given_name') || whole.firstName,
      lastName: row.name('family_name') || whole.lastName,
      phone: row.text('phone_number'),
      status: row.flag('blocked') ? 'SUSPENDED' : 'ACTIVE',
      passwordHash: hash ? recogniseHash(hash) : customHash,
      ...factorsIn(row),
      metadata: {
        ...row.object('user_metadata').values,
        ...present({ username: row.text('username'), appMetadata: row.object('app_metadata').values }),
      },
      createdAt: row.time('created_at'),
      lastLoginAt: row.time('last_login'),
    };
  },
};

function emailIn(row: Fields): { email: string; listed?: Fields } {
  const emails = row.objects('identifiers').filter((identifier) => identifier.text('type') === 'email');
  const email = row.text('email') || (emails[0]?.text('value') ?? '');

  return { email, listed: emails.find((identifier) => identifier.text('value').toLowerCase() === email.toLowerCase()) };
}

/** Each of `mfa_factors` is an object with one key, its kind. `multifactor` only says that the member has some. */
function factorsIn(row: Fields): Pick<IncomingMember, 'otpKey' | 'warnings' | 'hadSecondFactor'> {
  const factors = row.objects('mfa_factors');
  const app = factors.find(({ values: { totp } }) => isObject(totp) && totp.secret);
  const key = app?.values.totp;

  return {
    otpKey: isObject(key) ? { secret: new Fields(key).text('secret') } : undefined,
    warnings: factorsNotImported(factors.filter((other) => other !== app).flatMap(({ values }) => Object.keys(values))),
    hadSecondFactor: row.list('multifactor').length > 0,
  };
}

/** The profiles as a table, or as JSON under a table's headings. Made for one file, as a table's format is. */
export function auth0Table(known: KnownColumns): Format {
  const table = spreadsheet(known);

  // In CSV, Auth0 puts an apostrophe before every text.
  const unguarded = ({ values, dateOrder }: Fields) =>
    new Fields(
      Object.fromEntries(
        Object.entries(values).map(([heading, cell]) => [
          heading,
          typeof cell === 'string' ? cell.replace(/^'/, '') : cell,
        ]),
      ),
      dateOrder,
    );

  const isOwnExport = (row: Record<string, unknown>) =>
    Object.keys(row).some((key) => foldHeading(key) === 'haspassword');

  return {
    name: 'auth0',

    recognises: (row) =>
      !isOwnExport(row) &&
      Object.entries(row).some(([heading, cell]) => {
        const column = typeof cell === 'string' && known.columnOf(heading);

        return (column === 'id' && USER_ID.test(String(cell))) || (column === 'email' && /^'.+@/.test(String(cell)));
      }),

    identify(row) {
      const cells = unguarded(row);
      const cell = (column: string) =>
        cells.text(Object.keys(row.values).find((key) => known.columnOf(key) === column) ?? '');

      return { sourceId: cell('id'), email: cell('email') };
    },

    read(row, hashConfig) {
      const member = table.read(unguarded(row), hashConfig);
      const isNamedByEmail = typeof member === 'object' && 'email' in member && member.firstName?.includes('@');

      return isNamedByEmail ? { ...member, firstName: '' } : member;
    },
  };
}
