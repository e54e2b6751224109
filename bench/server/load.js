import { Pool } from 'undici';

export const CONNECTIONS = 32;

/** Keeps this many calls going for a time, and gives the number finished a second. */
export async function rateOf(seconds, concurrency, call) {
  const start = performance.now();
  let count = 0;

  async function loop() {
    while (performance.now() - start < seconds * 1000) {
      await call();
      count += 1;
    }
  }

  await Promise.all(Array.from({ length: concurrency }, loop));

  return (count * 1000) / (performance.now() - start);
}

/** Makes requests over kept connections. Each gives a function that reads a header. Any answer but a 200 that holds `proof` ends the benchmark. */
export function createHttpClient(origin) {
  const pool = new Pool(origin, { connections: CONNECTIONS });

  return {
    close: () => pool.close(),

    // The low-level interface, so that the load itself takes as little as it can from the cores.
    send: (request, proof) =>
      new Promise((resolve, reject) => {
        const reply = { text: '' };

        pool.dispatch(request, {
          onConnect() {},
          onError: reject,
          onHeaders: (status, headers) => Boolean(Object.assign(reply, { status, headers })),
          onData: (chunk) => Boolean((reply.text += chunk)),

          onComplete() {
            if (reply.status === 200 && reply.text.includes(proof)) {
              resolve((name) =>
                String(reply.headers[reply.headers.findIndex((part) => String(part).toLowerCase() === name) + 1]),
              );
            } else {
              reject(new Error(`${request.path} answered ${reply.status}: ${reply.text}`));
            }
          },
        });
      }),
  };
}

/** Hands the items out in a circle, so that no two calls under way have the same one. */
export function rotate(items) {
  let turn = 0;

  return () => items[turn++ % items.length];
}
