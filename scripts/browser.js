import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run } from './run.js';

/**
 * The path of a Chromium for the tests: the one that CHROMIUM_PATH names, else one on PATH, else Playwright's
 * download, else Debian's package when root.
 */
export async function ensureChromium() {
  const chosen = process.env.CHROMIUM_PATH;

  if (chosen && !existsSync(chosen)) {
    throw new Error(`CHROMIUM_PATH names ${chosen}, which does not exist.`);
  }

  const path = chosen || findOnPath('chromium', 'chromium-browser') || (await fromPlaywright()) || fromDebian();

  if (!path) {
    throw new Error('The tests need Chromium. Install it, or set CHROMIUM_PATH.');
  }

  return path;
}

/** The path of a Firefox for the tests: the one that FIREFOX_PATH names, else one on PATH, else Debian's package when root. */
export function ensureFirefox() {
  const chosen = process.env.FIREFOX_PATH;

  if (chosen && !existsSync(chosen)) {
    throw new Error(`FIREFOX_PATH names ${chosen}, which does not exist.`);
  }

  const find = () => findOnPath('firefox-esr', 'firefox');
  const path = chosen || find() || (installDebianPackages('firefox-esr', 'fonts-liberation') && find());

  if (!path) {
    throw new Error('These tests need Firefox. Install it, or set FIREFOX_PATH.');
  }

  return path;
}

/** @param {string[]} names */
export function findOnPath(...names) {
  const folders = process.env.PATH?.split(delimiter) ?? [];

  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** @param {string[]} packages */
export function installDebianPackages(...packages) {
  const environment = { DEBIAN_FRONTEND: 'noninteractive' };

  return (
    process.getuid?.() === 0 &&
    findOnPath('apt-get') !== undefined &&
    run('apt-get', ['update', '-qq'], environment) &&
    run('apt-get', ['install', '-y', '-qq', ...packages], environment)
  );
}

async function fromPlaywright() {
  const { chromium } = await import('@playwright/test');
  const path = chromium.executablePath();

  return existsSync(path) || run('npx', ['playwright', 'install', 'chromium', '--no-shell']) ? path : undefined;
}

function fromDebian() {
  return installDebianPackages('chromium', 'fonts-liberation') ? findOnPath('chromium') : undefined;
}
