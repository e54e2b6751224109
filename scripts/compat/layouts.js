import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

// The only file of the compatibility suite that knows paths inside a build. When the code moves, add a layout. Keep
// the old one for as long as a release has it.

/**
 * @typedef {object} Internals
 * @property {string[]} auditEvents Their names, without `ailita:`.
 * @property {Record<string, number>} errorStatus The HTTP status of each error code.
 * @property {string[]} languages
 * @property {(environment: Record<string, string>) => unknown} readConfig Throws for a wrong setting.
 *
 * @typedef {object} Layout
 * @property {string} marker A file that only a build of this layout has.
 * @property {(folder: string) => Promise<Internals>} read
 */

/** @type {Layout[]} */
const LAYOUTS = [
  {
    marker: 'dist/server/audit/events.js',

    read: async (folder) => ({
      auditEvents: Object.keys((await load(folder, 'dist/server/audit/events.js')).EVENTS),
      errorStatus: (await load(folder, 'dist/contract/errors.js')).ERROR_STATUS,
      languages: (await load(folder, 'dist/contract/languages.js')).LANGUAGES,
      readConfig: (await load(folder, 'dist/server/config.js')).readConfig,
    }),
  },
];

/**
 * What a build promises but shows in no public file.
 *
 * @param {string} folder A built checkout.
 */
export function readInternals(folder) {
  const layout = LAYOUTS.find(({ marker }) => existsSync(join(folder, marker)));

  if (!layout) {
    throw new Error(`No layout in scripts/compat/layouts.js fits the build in ${folder}. Add one.`);
  }

  return layout.read(folder);
}

/**
 * @param {string} folder
 * @param {string} path
 */
function load(folder, path) {
  return import(pathToFileURL(join(folder, path)).href);
}
