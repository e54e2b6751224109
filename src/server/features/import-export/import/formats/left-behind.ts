import { foldHeading } from '../files/columns.js';
import { excerpt } from '../files/excerpt.js';
import { isObject } from '../files/source-row.js';

// The report's lines about what protected an account at the source, and does not here.

const PROTECTIONS = [
  /mfa|2fa|(two|multi|second)(factor|step)|^(factors|haspassword)$/,
  /[th]otp|^otp|(backup|recovery)code|passkey|webauthn|authenticator/,
  /(^|is|account)(locked|lockout|banned|blocked|disabled|suspended)/,
];

const namesProtection = (heading: string) => PROTECTIONS.some((pattern) => pattern.test(heading));

const NOTHING = /^(false|f|no|n|0|off|none|null|nil|n\/a|\\n|-|\[\]|\{\}|)$/i;

export function factorsNotImported(kinds: string[]): string[] {
  const names = [...new Set(kinds.map((kind) => excerpt(kind, 40)))].slice(0, 10);

  return kinds.length > 0
    ? [`These second factors cannot be imported, and must be set up again: ${names.join(', ')}.`]
    : [];
}

export function withoutPassword(cause: string): string {
  return `Arrives without a password, since ${cause}. They can sign in with an emailed code, or reset it.`;
}

/** Whether a column of this name may hold a second factor or a lock. */
export function soundsProtective(heading: string): boolean {
  return namesProtection(foldHeading(heading));
}

/** For a cell that is not read. It never quotes the value, which may be a secret. */
export function unreadProtection(heading: string, value: unknown): string[] {
  const isSet = isObject(value) ? Object.keys(value).length > 0 : !NOTHING.test(String(value ?? '').trim());

  return isSet ? [`"${excerpt(heading, 100)}" is set, and is not imported. It may have protected this account.`] : [];
}
