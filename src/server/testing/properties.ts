import fc from 'fast-check';

function wholeNumber(name, fallback) {
  const text = process.env[name] || String(fallback);

  if (!/^[1-9]\d{0,8}$/.test(text)) {
    throw new Error(`${name} must be a whole number from 1 to 999999999, not "${text}".`);
  }

  return Number(text);
}

const SEED = wholeNumber('AILITA_TEST_SEED', 20_261_218);
const EFFORT = wholeNumber('AILITA_TEST_EFFORT', 1);

/** The options of a property's test: more runs get more time. */
export const WITH_EFFORT = { timeout: Math.min(60_000 * EFFORT, 2 ** 31 - 1) };

/** Checks that `holds` throws for none of `runs` values. `salt` gives properties of one shape different values. */
export function checkProperty(arbitrary, holds, { runs, salt = '', ...options }) {
  return fc.assert(
    fc.asyncProperty(arbitrary, async (value) => void (await holds(value))),
    { seed: SEED ^ fc.hash(salt), numRuns: runs * EFFORT, includeErrorInReport: true, ...options },
  );
}

/** One of these `[weight, arbitrary]` pairs. */
export function weighted(...pairs) {
  return fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

/** Text that has broken parsers, databases or encoders. */
export const awkwardText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.constantFrom('', ' ', '\u0000', 'a\u0000b', '\ud800', '%', '"', "'", '\\', '\r\n', '\u202e', '\ufdfa'.repeat(90)),
  fc.constantFrom('__proto__', 'constructor', 'toString', 'null', '-1', '1e999', '9'.repeat(30), 'x'.repeat(3000)),
  fc.constantFrom('0000-00-00', '0000-01-01T00:00:00Z', '9999-12-31T23:59:59Z', '+275760-09-13T00:00:00Z'),
  fc.constantFrom('pat@example.com', 'email'),
);

export const awkwardValue = fc.oneof(
  awkwardText,
  fc.constantFrom(null, true, -1, 0.5, 2 ** 31, 2 ** 53, 1e308, [], {}, [null], [[]]),
  fc.dictionary(awkwardText, awkwardText, { maxKeys: 2, noNullPrototype: true }),
  fc.jsonValue({ maxDepth: 2 }),
);
