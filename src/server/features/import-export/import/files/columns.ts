/** The columns that are read, besides a factor's, each with its other spellings in folded form. */
const SPELLINGS: Record<string, string> = {
  id: 'userid memberid uid uuid',
  externalId: '',
  email: `emailaddress mail mailaddress emails primaryemail primaryemailaddress useremail workemail contactemail emailid
    emailadresse courriel adresseemail correo correoelectronico`,
  firstName: 'first givenname forename fname vorname prenom nombre',
  lastName: 'last surname familyname lname nachname nom apellido apellidos',
  name: 'fullname displayname',
  username: '',
  phone: `phonenumber phoneno telephone telephonenumber tel mobile mobilephone mobilenumber cell cellphone telefon
    telefono primaryphonenumber`,
  roles: 'role userrole rolename rolle',
  status: 'accountstatus',
  active: 'isactive enabled',
  suspended: 'disabled blocked banned',
  emailVerified: 'verified isverified isemailverified emailconfirmed confirmed emailstatus',
  passwordHash: 'password hashedpassword passworddigest encryptedpassword',
  passwordHasher: '',
  metadata: 'rawusermetadata usermetadata publicmetadata',
  appMetadata: 'rawappmetadata',
  createdAt: 'created createdon datecreated createddate creationdate joined datejoined signupdate',
  lastLoginAt: 'lastlogin lastsignin lastsigninat lastsignedinat',
  verifiedEmailAddresses: '',
  unverifiedEmailAddresses: '',
  verifiedPhoneNumbers: '',
  emailConfirmedAt: '',
  bannedUntil: '',
  deletedAt: '',
  invitationExpiresAt: '',
};

/** The columns in which it matters which day a date is. */
export const DATE_COLUMNS = ['createdAt', 'lastLoginAt', 'bannedUntil', 'invitationExpiresAt'];

/** No heading that is read comes near it, and folding can make a text 18 times as long. */
const MAX_HEADING_LENGTH = 1000;

/** Without case, accents, spacing, punctuation or a remark in brackets. */
export function foldHeading(heading: string): string {
  return heading
    .slice(0, MAX_HEADING_LENGTH)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\([^()]*\)|[^\p{L}\p{N}]/gu, '');
}

/** The columns that a table may have. */
export interface KnownColumns {
  columnOf(heading: string): string | undefined;
  /** The column with the key of a member's one-time passwords, if a factor takes those over. */
  keyColumn?: string;
}

export function knownColumns(keyColumn?: string): KnownColumns {
  const columns = new Map(
    Object.entries({ ...SPELLINGS, ...(keyColumn && { [keyColumn]: '' }) }).flatMap(([column, others]) =>
      [foldHeading(column), ...(others.match(/\S+/g) ?? [])].map((spelling) => [spelling, column] as const),
    ),
  );

  return { columnOf: (heading) => (heading === '' ? undefined : columns.get(foldHeading(heading))), keyColumn };
}
