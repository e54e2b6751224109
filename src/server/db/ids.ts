import { randomUUID } from 'node:crypto';

export function newId(): string {
  return randomUUID();
}

/** Text from a URL is checked before it reaches a query: PostgreSQL fails on a NUL where SQLite finds nothing. */
export function isId(text: string): boolean {
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(text);
}
