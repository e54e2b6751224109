export function median(values) {
  return values.toSorted((first, second) => first - second)[values.length >> 1];
}

const figure = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });

/** Prints one ratio beside its target, which is `atLeast` or `atMost`. */
export function reportRatio({ name, ours, theirs, unit, beside, atLeast = 0, atMost = Infinity }) {
  const ratio = ours / theirs;
  const target = atLeast ? `at least ${atLeast}` : `at most ${atMost}`;
  const verdict = ratio >= atLeast && ratio <= atMost ? 'met' : 'MISSED';

  console.log(
    `${name}: ${ratio.toFixed(2)}× ${beside} (${figure(ours)} to ${figure(theirs)} ${unit}; ${target}×: ${verdict})`,
  );
}

/** Runs the contenders in turn, round after round, so that a slow spell of the machine hits all alike. Gives the medians. */
export async function interleave(rounds, contenders) {
  const entries = Object.entries(contenders).map(([name, run]) => ({ name, run, results: [] }));

  for (let round = 0; round < rounds; round += 1) {
    for (const { run, results } of round % 2 ? entries.toReversed() : entries) {
      results.push(await run());
    }
  }

  return Object.fromEntries(entries.map(({ name, results }) => [name, median(results)]));
}
