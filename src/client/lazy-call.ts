import type { Failure } from './reply.js';

/** A call whose code is fetched when it is first made. If that cannot be fetched, the call fails as a request would. */
export function lazyCall<Call>(load: () => Promise<Call>, givesList = false): Call {
  const call = (...args: unknown[]) =>
    load().then(
      (loaded) => (loaded as (...args: unknown[]) => unknown)(...args),
      (failure: Failure) => ({ payload: givesList ? [] : null, ...failure }),
    );

  return call as Call;
}
