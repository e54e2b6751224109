/** Milliseconds for which a request is waited for. */
export const TIMEOUT = 15_000;

/** Each failure to fetch a chunk adds this many milliseconds to the wait before the next try. */
export const LOAD_RETRY_STEP = 1000;
