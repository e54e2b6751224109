/**
 * A public surface, as plain sentences. Surfaces that have no tool of their own are compared in this form.
 *
 * @typedef {object} Facts
 * @property {string[]} offers What a user may rely on. None may go.
 * @property {Record<string, string[]>} [demands] What each offer asks of its user. None may be added to an old offer.
 */

/**
 * @param {Facts} released
 * @param {Facts} current
 * @returns {string[]} The name of each break.
 */
export function compareFacts(released, current) {
  // A reader that has stopped finding anything would otherwise pass for ever.
  if (released.offers.length === 0) {
    throw new Error('Nothing was read from the release, so there is nothing to compare.');
  }

  const kept = new Set(current.offers);

  return released.offers.flatMap((offer) => {
    if (!kept.has(offer)) {
      return [`${offer} is removed`];
    }

    const before = released.demands?.[offer] ?? [];
    const added = (current.demands?.[offer] ?? []).filter((demand) => !before.includes(demand));

    return added.map((demand) => `${offer} now ${demand}`);
  });
}
