/**
 * @import { Facts } from './facts.js'
 *
 * @typedef {object} Entry
 * @property {string} name
 * @property {{ text: string }} [type]
 * @property {string} [default]
 * @property {boolean} [readonly]
 * @property {boolean} [reflects]
 * @property {{ name: string, optional?: boolean }[]} [parameters]
 *
 * @typedef {{ tagName?: string } & Partial<Record<(typeof LISTS)[number], Entry[]>>} Declaration
 * @typedef {{ modules: { declarations: Declaration[] }[] }} Manifest
 */

const LISTS = /** @type {const} */ (['attributes', 'members', 'events', 'slots', 'cssParts', 'cssProperties']);

/**
 * The elements of a custom-elements.json, by tag. Which module or class holds one is no promise.
 *
 * @param {Manifest} manifest
 * @returns {Facts}
 */
export function manifestFacts({ modules }) {
  /** @type {Required<Facts>} */
  const facts = { offers: [], demands: {} };

  for (const element of modules.flatMap(({ declarations }) => declarations).filter(({ tagName }) => tagName)) {
    facts.offers.push(`<${element.tagName}>`);

    for (const list of LISTS) {
      for (const entry of element[list] ?? []) {
        addEntry(facts, entry, `<${element.tagName}> ${list} "${entry.name}"`);
      }
    }
  }

  return facts;
}

/**
 * @param {Required<Facts>} facts
 * @param {Entry} entry
 * @param {string} path
 */
function addEntry(facts, entry, path) {
  // The manifest has types only as text. What a name such as `Action` stands for is compared in ailita.d.ts.
  const types = entry.type?.text.split('|') ?? [];

  facts.offers.push(
    path,
    ...types.map((type) => `${path} as ${type.trim()}`),
    ...(entry.default === undefined ? [] : [`${path} with the default ${entry.default}`]),
    ...(entry.reflects ? [`${path} reflected to its attribute`] : []),
  );

  facts.demands[path] = [
    ...(entry.readonly ? ['is read-only'] : []),
    ...(entry.parameters ?? []).flatMap(({ optional }, index) => (optional ? [] : [`requires argument ${index + 1}`])),
  ];
}
