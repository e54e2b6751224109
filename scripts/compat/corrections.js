/**
 * A result that a release got wrong, and that has been corrected on purpose.
 *
 * @typedef {object} Correction
 * @property {string[]} releases The releases that had the wrong result.
 * @property {string} name The break, exactly as the suite prints it.
 * @property {string} reason
 */

/**
 * Takes the listed corrections out of a release's breaks. An entry that excuses nothing is a problem too, since it
 * would later excuse a break that nobody has looked at.
 *
 * @param {string[]} breaks
 * @param {Correction[]} corrections
 * @param {string} release
 * @param {string[]} releases All that are compared.
 * @returns {string[]} What fails the suite.
 */
export function unexcused(breaks, corrections, release, releases) {
  const listed = corrections.filter((entry) => entry.releases.includes(release)).map(({ name }) => name);
  const isOrphan = (/** @type {Correction} */ entry) =>
    entry.releases.length === 0 || entry.releases.some((named) => !releases.includes(named));

  return [
    ...breaks.filter((name) => !listed.includes(name)),
    ...listed.filter((name) => !breaks.includes(name)).map((name) => `The correction "${name}" matches nothing`),
    ...corrections.filter(isOrphan).map(({ name }) => `The correction "${name}" must name releases of the list`),
    ...corrections.filter(({ reason }) => !reason?.trim()).map(({ name }) => `The correction "${name}" has no reason`),
  ];
}
