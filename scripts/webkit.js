import { existsSync, readdirSync } from 'node:fs';
import { findOnPath, installDebianPackages } from './browser.js';

const PACKAGES = ['webkit2gtk-driver', 'xvfb', 'openbox', 'imagemagick', 'fonts-liberation'];
const COMMANDS = ['WebKitWebDriver', 'Xvfb', 'openbox', 'import'];

/** The path of WebKitGTK's MiniBrowser. It and the tools around it are installed first when root on Debian. */
export function ensureWebKit() {
  const path = findMiniBrowser() ?? (installDebianPackages(...PACKAGES) && findMiniBrowser());

  if (!path) {
    throw new Error(`These tests need Debian's ${PACKAGES.join(', ')}.`);
  }

  return path;
}

function findMiniBrowser() {
  const paths = readdirSync('/usr/lib').map((folder) => `/usr/lib/${folder}/webkit2gtk-4.1/MiniBrowser`);

  return COMMANDS.every((name) => findOnPath(name)) ? paths.find((path) => existsSync(path)) : undefined;
}
