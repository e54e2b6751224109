import { MINUTE, secondsUntil, type Clock } from '../clock.js';
import { networkOf } from '../network/ip-address.js';
import { ApiError } from './api-error.js';

/** Requests a minute from one client. Each class counts alone, so a flood of sign-ins does not stop refreshes. */
const LIMITS = {
  signIn: 100,
  signInAlone: 300,
  general: 1200,
  backEnd: 12_000,
};

export type RateClass = keyof typeof LIMITS;

/** Bounds the memory that a flood from many IP addresses can take. The oldest window makes room. */
const MAX_WINDOWS = 100_000;

/** Shields this node from floods. It is kept in memory; the limits that protect accounts are in the database. */
export class RateLimiter {
  readonly #windows = new Map<string, { count: number; endsAt: number }>();

  constructor(private readonly clock: Clock) {}

  count(rateClass: RateClass, ip: string): void {
    const now = this.clock.now();

    this.#dropEndedWindows(now);

    const key = `${rateClass} ${networkOf(ip)}`;
    const window = this.#windows.get(key) ?? { count: 0, endsAt: now + MINUTE };

    window.count += 1;
    this.#windows.set(key, window);

    if (window.count > LIMITS[rateClass]) {
      const retryAfter = secondsUntil(window.endsAt, now);

      throw new ApiError('rate_limited', `Too many requests. Try again in ${retryAfter} seconds.`, { retryAfter });
    }
  }

  /** A map keeps the order of insertion, which is also the order in which the windows end. */
  #dropEndedWindows(now: number): void {
    for (const [key, window] of this.#windows) {
      if (window.endsAt > now && this.#windows.size < MAX_WINDOWS) {
        break;
      }

      this.#windows.delete(key);
    }
  }
}
