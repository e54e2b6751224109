import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';

/** @import { Facts } from './facts.js' */
/** @typedef {import('./layouts.js').Internals['readConfig']} ReadConfig */

/** All that an operator has to set. If a build needs more, it accepts none of the values below. */
const REQUIRED = { AILITA_URL: 'https://auth.example.com', AILITA_SECRET: 'r'.repeat(32) };

/** Each is tried in every variable. The build says which of them it takes. */
const VALUES = [
  ...['', '0', '1', '15', '90', '3600', '4100', '36500', '65535'],
  ...['on', 'off', 'OFF', 'true', 'false', 'TRUE'],
  ...['debug', 'info', 'warn', 'error', 'silent'],
  ...['http://localhost:4100', 'https://example.com/auth/', ' https://example.com '],
  ...['sqlite:data/a.db', 'sqlite:///data/a.db', 'postgres://user:word@localhost/a', 'postgresql://localhost/a'],
  ...['smtp://user:word@localhost:587?requireTLS=true', 'smtps://localhost'],
  ...['auth@example.com', 'Acme <auth@example.com>'],
  ...['127.0.0.1', '::1', '10.0.0.0/8, fd00::/8', '/var/archive'],
  ...['s'.repeat(16), 's'.repeat(32), 's'.repeat(200)],
];

/**
 * The environment variables of a build, found by trying them. So it does not matter how the build reads them.
 *
 * @param {string} folder A built checkout.
 * @param {ReadConfig} readConfig
 * @returns {Facts}
 */
export function readEnvironment(folder, readConfig) {
  const names = namesIn(join(folder, 'dist'));

  return { offers: names.flatMap((name) => [name, ...tryValues(name, readConfig)]) };
}

/** @param {string} dist */
function namesIn(dist) {
  const names = readdirSync(dist, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.js'))
    .flatMap((path) => readFileSync(join(dist, path), 'utf8').match(/\b(AILITA_[A-Z\d_]+|HOST|PORT)\b/g) ?? []);

  return [...new Set(names)].sort();
}

/**
 * @param {string} name
 * @param {ReadConfig} readConfig
 */
function tryValues(name, readConfig) {
  const unset = configOf(REQUIRED, readConfig);
  const tries = VALUES.map((value) => ({ value, config: configOf({ ...REQUIRED, [name]: value }, readConfig) }));

  // A variable that only one command reads, or that nothing reads any more.
  if (tries.every(({ config }) => isDeepStrictEqual(config, unset))) {
    return [];
  }

  return tries
    .filter(({ config }) => config !== undefined)
    .flatMap(({ value, config }) => [
      `${name}="${value}"`,
      ...(isDeepStrictEqual(config, unset) ? [`${name}="${value}" as the default`] : []),
    ]);
}

/**
 * @param {Record<string, string>} environment
 * @param {ReadConfig} readConfig
 */
function configOf(environment, readConfig) {
  try {
    return readConfig(environment);
  } catch {
    return undefined;
  }
}
