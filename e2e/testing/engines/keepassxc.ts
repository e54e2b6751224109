import { execSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The package is only unpacked, since installing it would bring the whole app. */
const FETCH = 'apt-get download -qq webext-keepassxc-browser';

/**
 * Unpacks Debian's KeePassXC-Browser into a folder, and gives the extension's path. All that it runs in pages is real.
 * Its background page, which would talk to the KeePassXC app, is replaced by one that has a single login.
 */
export function unpackKeePassXc(folder, login, password) {
  const extension = join(folder, 'usr/share/webext/keepassxc-browser');

  mkdirSync(folder, { recursive: true });
  execSync(`{ ${FETCH} || { apt-get update -qq && ${FETCH}; }; } && dpkg -x *.deb .`, { cwd: folder, stdio: 'pipe' });

  const manifest = JSON.parse(readFileSync(join(extension, 'manifest.json'), 'utf8'));

  const answers = {
    load_settings: {
      useObserver: true,
      autoRetrieveCredentials: true,
      autoCompleteUsernames: true,
      sitePreferences: [],
    },
    get_status: { keePassXCAvailable: true, databaseClosed: false },
    is_connected: true,
    retrieve_credentials: [{ name: 'Acme', uuid: '1', login, password, stringFields: [] }],
  };

  writeFileSync(
    join(extension, 'one-login.js'),
    `chrome.runtime.onMessage.addListener(({ action }, _, reply) => reply((${JSON.stringify(answers)})[action]));`,
  );

  writeFileSync(
    join(extension, 'manifest.json'),
    JSON.stringify({
      manifest_version: 3,
      name: manifest.name,
      version: manifest.version,
      default_locale: manifest.default_locale,
      content_scripts: manifest.content_scripts,
      background: { service_worker: 'one-login.js' },
      web_accessible_resources: [{ resources: ['css/*', 'icons/*'], matches: ['<all_urls>'] }],
    }),
  );

  return extension;
}
