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

/** Makes requests over kept connections. Any answer but a 200 that holds `proof` ends the benchmark. */
export function createHttpClient(origin) {
  const pool = new Pool(origin, { connections: CONNECTIONS });

  return {
    close: () => pool.close(),

    async send(request, proof) {
      const { statusCode, headers, body } = await pool.request(request);
      const text = await body.text();

      if (statusCode !== 200 || !text.includes(proof)) {
        throw new Error(`${request.path} answered ${statusCode}: ${text}`);
      }

      return headers;
    },
  };
}

/** Hands the items out in a circle, so that no two calls under way have the same one. */
export function rotate(items) {
  let turn = 0;

  return () => items[turn++ % items.length];
}
