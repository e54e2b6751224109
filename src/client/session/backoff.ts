/** The wait after this many earlier failures: up to a second at first and 30 at most, spread so that pages do not march in step. */
export function backoff(failures: number): number {
  return Math.min(1000 * 2 ** failures, 30_000) * (0.5 + Math.random() / 2);
}
