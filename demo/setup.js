// What an admin would do once. The demo does it at each start, so that it works on a fresh clone.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const LABEL = 'Demo back end';

const RESOURCES = [
  { key: 'transfers', label: 'Money transfer', levels: { create: 2 } },
  { key: 'statements', label: 'Bank statement', levels: { read: 2 }, acr: 'any' },
];

/**
 * Lets every member transfer money and read statements after a step-up, and gives a key with which to check that.
 * Also fills in what the PWA kit needs, so that an admin has only to turn it on.
 *
 * @param {string} ailitaUrl
 * @param {string} demoUrl
 * @returns {Promise<string>}
 */
export async function setUpTenant(ailitaUrl, demoUrl) {
  const command = [`${import.meta.dirname}/../dist/cli/main.js`, 'key', 'create', '--tenant', 'demo', '--label', LABEL];
  const adminKey = JSON.parse(
    execFileSync(process.execPath, [...command, '--scope', 'admin', '--json'], { encoding: 'utf8' }),
  );

  /** @type {(method: string, path: string, body?: object) => ReturnType<Response['json']>} */
  const call = async (method, path, body) => {
    const headers = { 'X-Api-Key': adminKey.apiKey, 'Content-Type': 'application/json' };

    return (await fetch(`${ailitaUrl}/api/v1${path}`, { method, headers, body: JSON.stringify(body) })).json();
  };

  const everyone = (await call('GET', '/roles')).at(-1);

  for (const { levels, ...resource } of RESOURCES) {
    await call('POST', '/resources', resource);
    await call('PUT', `/roles/${everyone.id}/permissions/${resource.key}`, levels);
  }

  const tenantPath = `/merchants/${(await call('GET', '/merchants/me')).id}`;
  const kit = await call('GET', `${tenantPath}/pwa`);

  // The kit stays off, since a service worker would outlive the demo on a port that other projects use.
  if (!kit.settings.startUrl) {
    await call('PATCH', `${tenantPath}/pwa`, { startUrl: demoUrl });
  }

  if (kit.icons.length === 0) {
    await fetch(`${ailitaUrl}/api/v1${tenantPath}/pwa/icon`, {
      method: 'POST',
      headers: { 'X-Api-Key': adminKey.apiKey, 'Content-Type': 'application/octet-stream' },
      body: readFileSync(new URL('icon.png', import.meta.url)),
    });
  }

  const keysPath = `${tenantPath}/api-keys`;
  const earlierKeys = await call('GET', keysPath);
  const { apiKey } = await call('POST', keysPath, { label: LABEL, scope: 'verify' });

  // The oldest first, so that the admin key, which is doing this, goes last.
  for (const { keyId, label } of earlierKeys.reverse()) {
    if (label === LABEL) {
      await call('DELETE', `${keysPath}/${keyId}`);
    }
  }

  return apiKey;
}
