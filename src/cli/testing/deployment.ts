import { Webhook } from 'standardwebhooks';
import { currentLayout, plain } from '../../server/platform/db/layout.js';
import { COMPLETED, expect } from '../../server/testing/fixtures.js';
import { startStandIn } from '../../server/testing/stand-in.js';
import { PAGE } from '../../server/testing/test-factors.js';
import { runCli, runCliForJson } from './run-cli.js';

/** Matches a command that failed with one line, which has this in it. */
export function failure(text) {
  return { code: 1, stdout: '', stderr: expect.stringMatching(new RegExp(`^ailita: .*${text}.*\\n$`)) };
}

/** Runs commands with a server's settings as they are at the time. */
export function commandsOf(server) {
  const options = ({ input, ...settings } = {}) => ({ input, settings: { ...server.settings, ...settings } });

  return {
    run: (args, changes) => runCli(args, options(changes)),
    json: (args, changes) => runCliForJson(args, options(changes)),
  };
}

/** Gives a tenant one of each kind of credential. The function that it returns checks that all of them work. */
export async function populate(tenant, onTestFinished) {
  const { server } = tenant;

  await server.restart({ AILITA_WEBHOOK_ALLOW_PRIVATE: 'true' });

  const receiver = await startStandIn(onTestFinished);
  const backEnd = await tenant.backEnd();
  const totp = await tenant.memberWithTotp({ firstName: 'Zoë "😀" \\ 100%_' });
  const passkey = await tenant.memberWithPasskey();
  const webhook = (await backEnd('POST', '/webhooks', { url: receiver.url, events: ['invoice:paid'] })).body;
  const signInWith = async (answer) => tenant.verify(await tenant.signIn(totp.email), answer);

  async function expectSignedDelivery() {
    const entry = (await backEnd('POST', '/audit-logs', { tag: 'invoice:paid' })).body;

    await server.running.runBackgroundWork();

    const { body, headers } = receiver.requests.at(-1);

    expect(new Webhook(webhook.secret).verify(body, headers).data.id).toBe(entry.id);
  }

  await expectSignedDelivery();

  return async function expectAllToWork() {
    const challenge = await tenant.post('/auth/passkey', {}, PAGE);

    expect(await tenant.verify(challenge, passkey.key.answer(challenge), PAGE)).toMatchObject(COMPLETED);
    expect((await totp.device.request('GET', '/users/me')).body.firstName).toBe('Zoë "😀" \\ 100%_');
    expect((await totp.device.refresh()).status).toBe(200);
    expect(await signInWith({ method: 'totp', code: totp.nextCode() })).toMatchObject(COMPLETED);
    expect(await signInWith({ method: 'backup-code', code: totp.backupCodes.pop() })).toMatchObject(COMPLETED);
    expect((await backEnd('GET', `/users/${totp.id}`)).body.email).toBe(totp.email);

    await expectSignedDelivery();
  };
}

/** Every row of every table, in an order that does not depend on the database. */
export async function contentsOf({ services }) {
  const contents = {};

  for (const { name } of await currentLayout()) {
    const rows = await plain(services.db).selectFrom(name).selectAll().execute();

    contents[name] = rows.map((row) => JSON.stringify(row)).sort();
  }

  return { ...contents, installation: contents.installation.filter((row) => !row.includes('backup-source')) };
}
