/** Milliseconds for which a request is waited for. */
export const TIMEOUT = 15_000;
