/** Matches a reply that is this error. */
export function refusal(status, error, details = {}) {
  return { status, body: { error, ...details } };
}

export const COMPLETED = { status: 200, body: { status: 'COMPLETED' } };

/** Makes the same call many times at once. */
export function atOnce(count, call) {
  return Promise.all(Array.from({ length: count }, (_, index) => call(index)));
}

export async function inTurn(count, call) {
  const results = [];

  for (let index = 0; index < count; index += 1) {
    results.push(await call(index));
  }

  return results;
}

/** How many of the replies have each error, or `ok`. */
export function tally(replies) {
  const counts = {};

  for (const { body } of replies) {
    counts[body.error ?? 'ok'] = (counts[body.error ?? 'ok'] ?? 0) + 1;
  }

  return counts;
}
