import pg from 'pg';
import { builtRelease, RELEASES } from '../../../scripts/releases.js';
import { freePort } from '../../../src/server/testing/free-port.js';
import { startPostgres } from '../../../src/server/testing/postgres-server.js';
import { Deployment } from './testing/deployment.js';
import { expect, test, WORKING_TREE } from './testing/fixtures.js';
import { INVITATION, succeeded, Tenant } from './testing/tenant.js';
import { expectInvitationToWork, expectMembersToSignIn, fillDeployment, GUEST } from './testing/used-deployment.js';

/** Each starts a database server, and gives the settings for a new, empty database on it. */
const DATABASES = {
  SQLite: async () => ({ create: async () => ({}), stop: async () => {} }),

  async PostgreSQL() {
    const postgres = await startPostgres(await freePort(), ['fsync=off']);

    async function create(name) {
      const client = new pg.Client(`${postgres.url}/postgres`);

      await client.connect();
      await client.query(`create database ${name}`);
      await client.end();

      return { AILITA_DATABASE_URL: `${postgres.url}/${name}` };
    }

    return { create, stop: postgres.stop };
  },
};

/** A whole database also keeps what an export leaves behind: sessions, API keys, permissions and invitation links. */
async function expectEverythingToWork(tenant, data) {
  const device = Object.assign(Object.create(data.editor), { tenant });

  // The first try may only fetch a nonce, as a browser's does.
  const first = await device.refresh();
  const refreshed = await succeeded(first.body.error === 'use_dpop_nonce' ? device.refresh() : first);
  const role = (await tenant.administer('GET', '/roles')).find(({ name }) => name === 'Editor');

  expect(refreshed.member.id).toBe(data.editor.member.id);
  expect(await tenant.administer('GET', `/roles/${role.id}/permissions`)).toMatchObject({ billing: { update: 1 } });

  await expectMembersToSignIn(tenant, data);
  await expectInvitationToWork(tenant, data.invitation);
}

for (const release of RELEASES) {
  for (const [kind, startDatabases] of Object.entries(DATABASES)) {
    test.describe(`${release} on ${kind}`, () => {
      let databases;
      let released;
      let data;

      test.beforeAll(async () => {
        databases = await startDatabases();
        released = await Deployment.create(await builtRelease(release), await databases.create('released'));
        data = await fillDeployment(released);
      });

      test.afterAll(async () => {
        await released?.dispose();
        await databases?.stop();
      });

      test('its backup is restored, and everything in it works', async ({ deploy }) => {
        const { AILITA_SECRET } = released.settings;
        const server = await deploy(WORKING_TREE, { AILITA_SECRET, ...(await databases.create('restored')) });

        await server.run(['restore', data.backup]);
        await server.serve();

        await expectEverythingToWork(data.tenant.on(server), data);
      });

      test('its export is imported under another secret, with passwords, roles and factors', async ({ deploy }) => {
        const server = await deploy(WORKING_TREE, await databases.create('imported'));
        const tenant = await Tenant.create(server);
        const report = await server.runForJson(['import', data.exported, '--tenant', tenant.slug]);

        expect(report).toMatchObject({ imported: 3, errors: [] });

        await server.serve();
        await expectMembersToSignIn(tenant, data);

        // An export holds the invitation, but not its link.
        const [guest] = (await tenant.administer('GET', '/users?status=INVITED')).items;

        await tenant.administer('POST', `/users/${guest.id}/invitation`);
        await expectInvitationToWork(tenant, await server.readEmail(GUEST, INVITATION));
      });

      test('its database is upgraded in place, and everything in it works', async () => {
        await released.upgradeTo(WORKING_TREE);

        await expectEverythingToWork(data.tenant, data);
      });
    });
  }
}
