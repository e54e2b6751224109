import { backoff } from './backoff.js';

const LONGEST_RETRY_AFTER = 300_000;

/** How many failures in a row a host's own calls may still try ahead of the timer. */
const EAGER_TRIES = 3;

/** Decides when a session is next refreshed: before its token expires, or after a failure. */
export class RenewalTimer {
  failures = 0;
  /** Whether a refresh has to wait for the timer. */
  isHolding = false;

  #timer: ReturnType<typeof setTimeout> | undefined;

  reset(): void {
    clearTimeout(this.#timer);
    this.failures = 0;
    this.isHolding = false;
  }

  afterSuccess(delay: number, renew: () => unknown): void {
    this.reset();
    this.#timer = setTimeout(renew, delay);
  }

  afterFailure(retryAfter: number, retry: () => unknown): void {
    const delay = Math.min(retryAfter * 1000, LONGEST_RETRY_AFTER) || backoff(this.failures);

    clearTimeout(this.#timer);
    this.failures += 1;
    this.isHolding = retryAfter > 0 || this.failures >= EAGER_TRIES;

    this.#timer = setTimeout(() => {
      this.isHolding = false;
      retry();
    }, delay);
  }
}
