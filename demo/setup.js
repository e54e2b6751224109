// What an admin would do once. The demo does it at each start, so that it works on a fresh clone.

import { execFileSync } from 'node:child_process';

const LABEL = 'Demo back end';

const RESOURCES = [
  { key: 'transfers', label: 'Money transfer', levels: { create: 2 } },
  { key: 'statements', label: 'Bank statement', levels: { read: 2 }, acr: 'any' },
];

/**
 * Lets every member transfer money and read statements after a step-up, and gives a key with which to check that.
 *
 * @param {string} ailitaUrl
 * @returns {Promise<string>}
 */
export async function setUpTenant(ailitaUrl) {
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

  const keysPath = `/merchants/${(await call('GET', '/merchants/me')).id}/api-keys`;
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
