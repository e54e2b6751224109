import { createHash } from 'node:crypto';

/**
 * Made from the row, so that a second run still knows a member who has changed their email address since the first. It is not
 * their id: a member who was deleted and is imported again must not inherit what is known about the old one.
 */
export function importKeyOf(tenantId: string, { sourceId = '', email }: { sourceId?: string; email: string }): string {
  const hex = createHash('sha256').update(`${tenantId} ${email} ${sourceId}`).digest('hex');

  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-a${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}
