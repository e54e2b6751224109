import { COMPLETED, expect, HOUR, PASSWORD, refusal, test } from '../../testing/fixtures.js';
import { changeEmail } from '../../testing/test-email-change.js';
import { importerFor } from '../import-export/import/testing/importer.js';

const [OLD, NEW] = ['owner@example.com', 'new@example.net'];

async function changeOnPassword(tenant) {
  return changeEmail(await tenant.signedInDevice(await tenant.createMember({ email: OLD })), NEW);
}

/** A new tenant with this one's members. */
async function movedCopyOf(tenant) {
  const copy = await tenant.server.createTenant();
  const { body } = await (await tenant.backEnd())('POST', '/users/export');

  expect(await (await importerFor(copy)).run(body)).toMatchObject({ imported: 1, errors: [] });

  return copy;
}

test('a password that a restore ended stays dead after an export and an import', async ({ tenant }) => {
  await tenant.post('/auth/restore-email', { token: await changeOnPassword(tenant) });

  const copy = await movedCopyOf(tenant);

  expect(await copy.signIn(OLD)).toMatchObject(refusal(401, 'invalid_credentials'));
  expect((await copy.resetPassword(OLD, PASSWORD)).body).toMatchObject({ reason: 'unchanged' });
  expect(await copy.resetPassword(OLD, 'lunar-Harbor-77')).toMatchObject(COMPLETED);
});

test('a hold goes along with an export, and ends when it would have', async ({ tenant, server }) => {
  await changeOnPassword(tenant);
  server.clock.advance(71 * HOUR);

  const copy = await movedCopyOf(tenant);
  const askForInbox = async () =>
    (await copy.signedInDevice({ email: NEW })).request('POST', '/auth/step-up', { mailbox: true });

  expect((await askForInbox()).body.methodInfo).toMatchObject([{ recipient: 'o•••@example.com' }]);

  server.clock.advance(HOUR);
  expect(await copy.enterCode(await askForInbox(), NEW)).toMatchObject(COMPLETED);
});
