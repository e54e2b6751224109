import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import { ApiError } from '../../platform/http/api-error.js';

const WAITING_PER_THREAD = 48;

/** As many as are judged before an email has to wait anyway. */
const COSTLY_PER_MEMBER = 5;

/**
 * Bounds the hashing of passwords, in memory and in waiting time. It runs on Node's pool of threads, as the signing and
 * checking of tokens does, so one of those is always left for refreshes.
 */
export class HashingQueue {
  readonly #limit = pLimit(threadsForHashing());
  readonly #costly: string[] = [];

  /** How many are being hashed or wait for it. */
  get length(): number {
    return this.#limit.activeCount + this.#limit.pendingCount;
  }

  /** The length from which more are refused. */
  get capacity(): number {
    return this.#limit.concurrency * (1 + WAITING_PER_THREAD);
  }

  async run<Result>(hash: () => Promise<Result>): Promise<Result> {
    if (this.length >= this.capacity) {
      throw new ApiError('unavailable', 'The server is busy checking passwords. Try again shortly.', { retryAfter: 2 });
    }

    return this.#limit(hash);
  }

  /** For an imported hash, which may take a second. A burst of guesses at one member must not fill the queue with those. */
  async runCostly<Result>(memberId: string, hash: () => Promise<Result>): Promise<Result> {
    if (this.#costly.filter((id) => id === memberId).length >= COSTLY_PER_MEMBER) {
      throw new ApiError('too_many_attempts', 'Too many wrong tries. Try again in 30 seconds.', { retryAfter: 30 });
    }

    this.#costly.push(memberId);

    return this.run(hash).finally(() => this.#costly.splice(this.#costly.indexOf(memberId), 1));
  }
}

/** One more than the cores, so that none idles while the main thread hands over the next. */
function threadsForHashing(): number {
  const pool = Number(process.env.UV_THREADPOOL_SIZE) || 4;

  return Math.max(1, Math.min(availableParallelism() + 1, pool - 1));
}

declare module '../../platform/services.js' {
  interface Services {
    hashing: HashingQueue;
  }
}
