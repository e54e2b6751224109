import { domainToASCII } from 'node:url';
import { invalidField } from '../../platform/http/api-error.js';

/** RFC 5321's dot-atom, with the letters of any script. It leaves out what could name a second recipient. */
const LOCAL_PART = /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+(\.[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+)*$/u;
const TYPED_DOMAIN = /^[\p{L}\p{M}\p{N}.。-]+$/u;
const ASCII_DOMAIN = /^([a-z\d]([a-z\d-]{0,61}[a-z\d])?\.)+[a-z]([a-z\d-]{0,61}[a-z\d])$/;

/**
 * The one form in which an email is stored, compared and emailed to: without the spaces and invisible characters that
 * copying brings along, in NFKC and lower case, with its domain in ASCII. Dots and `+tags` are kept, since only the
 * inbox's provider knows whether they matter.
 */
export function normaliseEmail(typed: string, field = 'email'): string {
  const cleaned = typed
    .replace(/\p{Cf}/gu, '')
    .normalize('NFKC')
    .toLowerCase()
    .normalize('NFKC')
    .trim();

  const [localPart = '', typedDomain = '', ...rest] = cleaned.split('@');
  const domain = TYPED_DOMAIN.test(typedDomain) ? domainToASCII(typedDomain).replace(/\.$/, '') : '';
  const address = `${localPart}@${domain}`;
  const fits = Buffer.byteLength(localPart) <= 64 && Buffer.byteLength(address) <= 254;

  if (rest.length > 0 || !fits || !LOCAL_PART.test(localPart) || !ASCII_DOMAIN.test(domain)) {
    throw invalidField(field, 'must be an email address, such as name@example.com');
  }

  return address;
}
