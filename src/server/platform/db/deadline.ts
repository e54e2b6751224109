import { SECOND } from '../clock.js';

const PROBE_DEADLINE = 3 * SECOND;

/** For probes and scrapes, whose callers give up sooner than the database's own timeout. The query is left to that. */
export async function withProbeDeadline<Result>(query: Promise<Result>): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;

  const deadline = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => reject(new Error(`The database gave no answer in ${PROBE_DEADLINE} ms.`)), PROBE_DEADLINE);
  });

  try {
    return await Promise.race([query, deadline]);
  } finally {
    clearTimeout(timer);
  }
}
