import { randomBytes, randomUUID } from 'node:crypto';

export function newId(): string {
  return randomUUID();
}

/** Text from a URL is checked before it reaches a query: PostgreSQL fails on a NUL where SQLite finds nothing. */
export function isId(text: string): boolean {
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(text);
}

/** An id that sorts by time: 32 hex digits, of the time, this process's steady clock, and chance. */
export function newOrderedId(time: number): string {
  const steady = (process.hrtime.bigint() / 1000n).toString(16).padStart(12, '0').slice(-12);

  return firstIdAt(time) + steady + randomBytes(4).toString('hex');
}

/** Sorts before every ordered id of this time or later. */
export function firstIdAt(time: number): string {
  return Math.max(0, time).toString(16).padStart(12, '0');
}
