/** The server reads the time from here alone, so that a test can move it. */
export interface Clock {
  /** Milliseconds since the epoch. */
  now(): number;
}

export const systemClock: Clock = { now: () => Date.now() };

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Rounds up, so that whoever waits that long has waited long enough. */
export function secondsUntil(time: number, now: number): number {
  return Math.max(0, Math.ceil((time - now) / SECOND));
}

export function toIsoDate(time: number): string {
  return new Date(time).toISOString();
}

export function toIsoDateOrNull(time: number | null): string | null {
  return time === null ? null : toIsoDate(time);
}
