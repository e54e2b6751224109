import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installDebianPackages } from '../../../scripts/browser.js';

const INSTALLED = '/usr/share/webext/keepassxc-browser';

/**
 * Copies Debian's KeePassXC-Browser into a folder. All that it runs in pages is real. Its background page, which would
 * talk to the KeePassXC app, is replaced by one that has a single login.
 */
export function copyKeePassXc(folder, login, password) {
  if (!existsSync(INSTALLED) && !installDebianPackages('--no-install-recommends', 'webext-keepassxc-browser')) {
    throw new Error("This test needs Debian's webext-keepassxc-browser.");
  }

  cpSync(INSTALLED, folder, { recursive: true, dereference: true });

  const manifest = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));

  const answers = {
    load_settings: { useObserver: true, autoRetrieveCredentials: true, autoCompleteUsernames: true, sitePreferences: [] },
    get_status: { keePassXCAvailable: true, databaseClosed: false },
    is_connected: true,
    retrieve_credentials: [{ name: 'Acme', uuid: '1', login, password, stringFields: [] }],
  };

  writeFileSync(
    join(folder, 'one-login.js'),
    `browser.runtime.onMessage.addListener(async ({ action }) => (${JSON.stringify(answers)})[action]);`,
  );

  writeFileSync(join(folder, 'manifest.json'), JSON.stringify({ ...manifest, background: { scripts: ['one-login.js'] } }));

  return folder;
}
