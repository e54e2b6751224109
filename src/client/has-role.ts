import type { Member } from '../contract/member.js';

/** Case does not count: a tenant cannot have two roles whose names differ only by it. */
export function hasRole({ roles }: Member, wanted: string): boolean {
  return roles.some(({ name }) => name.toLowerCase() === String(wanted).toLowerCase());
}
