import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandFacts, readCommands } from './commands.js';
import { readEnvironment } from './environment.js';
import { compareFacts } from './facts.js';
import { readInternals } from './layouts.js';
import { manifestFacts } from './manifest.js';
import { compareOpenApi } from './openapi.js';
import { readPackages } from './packages.js';
import { compareTypes, typeEntriesOf } from './types.js';

/**
 * @typedef {object} Served What a build's running server says about itself.
 * @property {import('./openapi-document.js').OpenApi} openApi
 * @property {object} tenant A new tenant's settings, with those of its factors.
 *
 * @typedef {Awaited<ReturnType<typeof readSurfaces>>} Surfaces
 */

/**
 * Everything that a build promises.
 *
 * @param {string} folder A built checkout.
 * @param {Served} served
 */
export async function readSurfaces(folder, served) {
  const readPublished = (/** @type {string} */ name) =>
    JSON.parse(readFileSync(join(folder, 'dist/cdn', name), 'utf8'));
  const { auditEvents, errorStatus, languages, readConfig } = await readInternals(folder);

  return {
    ...served,
    auditEvents,
    errorStatus,
    languages,
    types: typeEntriesOf(folder),
    packages: await readPackages(folder),
    commands: readCommands(folder),
    environment: readEnvironment(folder, readConfig),
    manifest: /** @type {import('./manifest.js').Manifest} */ (readPublished('custom-elements.json')),
    texts: /** @type {Record<string, string[]>} */ (readPublished('texts.json')),
  };
}

/** @type {Record<string, (released: Surfaces, current: Surfaces) => string[]>} */
export const COMPARERS = {
  openapi: (released, current) => compareOpenApi(released.openApi, current.openApi),
  types: (released, current) => compareTypes(released.types, current.types),
  packages: byFacts(({ packages }) => packages),
  elements: byFacts(({ manifest }) => manifestFacts(manifest)),
  commands: byFacts(({ commands }) => commandFacts(commands)),
  environment: byFacts(({ environment }) => environment),
  tenant: byFacts(({ tenant }) => ({ offers: pathsIn(tenant) })),
  audit: byFacts(({ auditEvents }) => ({ offers: auditEvents.map((name) => `ailita:${name}`) })),
  languages: byFacts(({ languages }) => ({ offers: languages })),

  errors: byFacts(({ errorStatus }) => ({
    offers: Object.entries(errorStatus).map(([code, status]) => `${code} with status ${status}`),
  })),

  // A host overrides the texts of all screens in one place, so a key may move between their lists.
  texts: byFacts(({ texts: { mails = [], ...screens } }) => ({
    offers: [
      ...[...new Set(Object.values(screens).flat())].map((key) => `"${key}" of the screens`),
      ...mails.map((key) => `"${key}" of the emails`),
    ],
  })),
};

/**
 * @param {Surfaces} released
 * @param {Surfaces} current
 * @returns {string[]} The name of each break, which begins with its surface.
 */
export function compareSurfaces(released, current) {
  return Object.entries(COMPARERS).flatMap(([surface, compare]) =>
    compare(released, current).map((name) => `${surface}: ${name}`),
  );
}

/**
 * @param {(surfaces: Surfaces) => import('./facts.js').Facts} factsOf
 * @returns {(released: Surfaces, current: Surfaces) => string[]}
 */
function byFacts(factsOf) {
  return (released, current) => compareFacts(factsOf(released), factsOf(current));
}

/**
 * The dotted path of every key, at any depth.
 *
 * @param {unknown} value
 * @returns {string[]}
 */
function pathsIn(value) {
  const entries = typeof value === 'object' && value !== null && !Array.isArray(value) ? Object.entries(value) : [];

  return entries.flatMap(([key, inner]) => [key, ...pathsIn(inner).map((path) => `${key}.${path}`)]);
}
