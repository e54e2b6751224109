import { DAY } from '../../platform/clock.js';

const IDLE_LIMIT = 7 * DAY;
const ABSOLUTE_LIMIT = 90 * DAY;

/** When a session that is used now will end, unless it is used again. */
export function renewedExpiry(createdAt: number, now: number): number {
  return Math.min(now + IDLE_LIMIT, createdAt + ABSOLUTE_LIMIT);
}
