import { test as base } from '@playwright/test';
import { readSurfaces } from '../../../../scripts/compat/surfaces.js';
import { ROOT } from '../../../../scripts/run.js';
import { Deployment } from './deployment.js';
import { succeeded, Tenant } from './tenant.js';

export { expect } from '@playwright/test';

export const WORKING_TREE = ROOT;

export const test = base.extend({
  /** Makes deployments that end with the test. */
  async deploy({}, use) {
    const deployments = [];

    await use(async (build, settings = {}) => {
      deployments.push(await Deployment.create(build, settings));

      return deployments.at(-1);
    });

    await Promise.all(deployments.map((deployment) => deployment.dispose()));
  },
});

const surfaces = new Map();

/** Everything that a build promises. It is read once, so a test that changes it must take a copy. */
export async function surfacesOf(build) {
  if (!surfaces.has(build)) {
    surfaces.set(build, await readSurfaces(build, await askServer(build)));
  }

  return surfaces.get(build);
}

async function askServer(build) {
  const server = await Deployment.create(build);

  try {
    const tenant = await Tenant.create(server);

    await server.serve();

    const settings = await tenant.administer('GET', '/merchants/me');
    const factors = await tenant.administer('GET', `/merchants/${tenant.id}/factors`);

    return {
      openApi: await succeeded(server.request('GET', '/openapi.json')),
      tenant: { ...settings, factors: Object.fromEntries(factors.map(({ id, fields }) => [id, settingsOf(fields)])) },
    };
  } finally {
    await server.dispose();
  }
}

/** A factor's settings are not in the OpenAPI document, since a plugin may bring any. */
function settingsOf(fields) {
  const keysOf = (names) => Object.fromEntries(names.map((name) => [name, true]));

  return Object.fromEntries(fields.map(({ name, type, choices = [] }) => [name, { [type]: keysOf(choices) }]));
}
