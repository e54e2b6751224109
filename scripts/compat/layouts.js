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
  // The server in layers, where each feature declares its own events.
  {
    marker: 'dist/server/app/features.js',

    async read(folder) {
      /** @type {{ FEATURES: { events?: object }[] }} */
      const { FEATURES } = await load(folder, 'dist/server/app/features.js');
      const { CORE_EVENTS } = await load(folder, 'dist/server/core/audit/events.js');

      return {
        ...(await readContract(folder)),
        auditEvents: [CORE_EVENTS, ...FEATURES.map(({ events = {} }) => events)].flatMap(Object.keys),
        readConfig: (await load(folder, 'dist/server/platform/config/config.js')).readConfig,
      };
    },
  },

  // The server in one level of folders, as in d36d0d6.
  {
    marker: 'dist/server/audit/events.js',

    read: async (folder) => ({
      ...(await readContract(folder)),
      auditEvents: Object.keys((await load(folder, 'dist/server/audit/events.js')).EVENTS),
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

/** @param {string} folder */
async function readContract(folder) {
  return {
    errorStatus: (await load(folder, 'dist/contract/errors.js')).ERROR_STATUS,
    languages: (await load(folder, 'dist/contract/languages.js')).LANGUAGES,
  };
}

/**
 * @param {string} folder
 * @param {string} path
 */
function load(folder, path) {
  return import(pathToFileURL(join(folder, path)).href);
}
