import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/**
 * @import { Facts } from './facts.js'
 *
 * @typedef {object} PackageFile
 * @property {string} name
 * @property {Record<string, string | Record<string, string>>} exports
 * @property {Record<string, string>} [bin]
 * @property {Record<string, string>} [engines]
 * @property {Record<string, string>} [peerDependencies]
 * @property {Record<string, { optional?: boolean }>} [peerDependenciesMeta]
 */

/** Where `ailita` and `ailita-sdk` are in a built checkout. */
const PACKAGES = ['.', 'dist/ailita-sdk'];

/**
 * @param {string} root
 * @returns {PackageFile}
 */
function packageFileOf(root) {
  return JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
}

/**
 * The file that `npx ailita` runs.
 *
 * @param {string} folder A built checkout.
 */
export function commandOf(folder) {
  const path = packageFileOf(folder).bin?.ailita;

  if (!path) {
    throw new Error(`The package in ${folder} has no command "ailita".`);
  }

  return join(folder, path);
}

/**
 * The file behind each import of both packages, such as `ailita/verify`.
 *
 * @param {string} folder A built checkout.
 * @param {'types' | 'default'} condition
 * @returns {Record<string, string>}
 */
export function entriesOf(folder, condition) {
  const entries = PACKAGES.flatMap((path) => {
    const { name, exports } = packageFileOf(join(folder, path));

    return Object.entries(exports).flatMap(([subpath, target]) => {
      const file = (typeof target === 'string' ? { default: target } : target)[condition];

      return file ? [{ specifier: name + subpath.slice(1), file: join(folder, path, file) }] : [];
    });
  });

  return Object.fromEntries(
    entries.filter(({ file }) => existsSync(file)).map(({ specifier, file }) => [specifier, file]),
  );
}

/**
 * What both packages export when they are really imported, and what they ask of the project that installs them.
 *
 * @param {string} folder A built checkout.
 * @returns {Promise<Facts>}
 */
export async function readPackages(folder) {
  /** @type {Required<Facts>} */
  const facts = { offers: [], demands: {} };

  for (const [specifier, file] of Object.entries(entriesOf(folder, 'default'))) {
    const exported = file.endsWith('.json') ? {} : await import(pathToFileURL(file).href);

    facts.offers.push(specifier, ...Object.keys(exported).map((name) => `${name} of ${specifier}`));
  }

  for (const path of PACKAGES) {
    const { name, engines, peerDependencies, peerDependenciesMeta } = packageFileOf(join(folder, path));

    for (const [other, ranges] of Object.entries({ ...engines, ...peerDependencies })) {
      facts.offers.push(...ranges.split('||').map((range) => `${name} with ${other} ${range.trim()}`));
    }

    facts.demands[name] = Object.keys(peerDependencies ?? {})
      .filter((peer) => !peerDependenciesMeta?.[peer]?.optional)
      .map((peer) => `requires ${peer}`);
  }

  return facts;
}
