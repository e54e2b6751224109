import { once } from 'node:events';
import { createServer } from 'node:http';
import { calculateJwkThumbprint, exportJWK, generateKeyPair } from 'jose';

const ORIGIN = 'https://app.example.com';

function succeeded({ status, body }) {
  if (status !== 200) {
    throw new Error(body.message);
  }

  return body;
}

/** A browser whose key can be written down. */
async function createDevice(load, tenant) {
  const { TestDevice } = await load('testing/test-device.js');
  const { privateKey, publicKey } = await generateKeyPair('ES256', { extractable: true });
  const jwk = await exportJWK(publicKey);

  return Object.assign(new TestDevice(), { tenant, privateKey, jwk, dpopJkt: await calculateJwkThumbprint(jwk) });
}

const keptOf = async ({ privateKey, refreshToken, nonce }) => ({
  key: await exportJWK(privateKey),
  refreshToken,
  nonce,
});

async function addFactors({ load, tenant, device, password }) {
  await tenant.configure({ trustBrowserDays: 30 });

  const totp = await tenant.memberWithTotp({ email: 'totp@example.com' });
  const { key } = await tenant.memberWithPasskey({ email: 'passkey@example.com' });
  const trusted = await createDevice(load, tenant);
  const challenge = await trusted.signIn(totp.email, password);
  const answer = { method: 'backup-code', code: totp.backupCodes[0], trustBrowser: true };

  return {
    trust: { ...succeeded(await tenant.verify(challenge, answer)).trust, key: await exportJWK(trusted.privateKey) },
    totp: { qrUri: totp.qrUri, spentCode: totp.backupCodes[0], unspentCode: totp.backupCodes[1] },
    passkey: { id: key.id.toString('hex'), key: key.pair.privateKey.export({ format: 'jwk' }) },
    personalToken: succeeded(await device.request('POST', '/users/me/tokens', { name: 'Script' })).token,
  };
}

async function addAccess({ load, tenant, device, admin }) {
  const { grant, createRole } = await (await load('testing/test-access.js')).withBilling(tenant);
  const receiver = createServer((_, response) => response.end()).listen(0, '127.0.0.1');

  await once(receiver, 'listening');

  // No later event has this tag, so nothing is ever sent to the port again.
  const url = `http://127.0.0.1:${receiver.address().port}/hook`;
  const { id } = succeeded(await admin('POST', '/webhooks', { url, events: ['invoice:paid'] }));

  succeeded(await grant(device.member, await createRole('EDITOR', 10, { billing: { update: 1 } })));
  succeeded(await admin('POST', '/audit-logs', { tag: 'invoice:paid', metadata: { total: '12 €' } }));
  await tenant.server.running.runBackgroundWork();
  receiver.close();

  return {
    webhook: { id, url },
    stepUpId: succeeded(await device.request('POST', '/auth/step-up', { resource: 'billing', action: 'update' })).sid,
  };
}

async function addAdministration({ tenant, admin }) {
  succeeded(await admin('POST', '/invitations', { emails: ['invited@example.com'], role: 'EDITOR' }));
  succeeded(await admin('POST', `/merchants/${tenant.id}/signing-keys`, {}));

  const [{ text }] = await tenant.server.emailsTo('invited@example.com');

  return { invitationToken: /#ailita-invite=(\S+)/.exec(text)[1] };
}

async function addLanguage({ device }) {
  succeeded(await device.request('GET', '/users/me', undefined, { 'Accept-Language': 'de' }));
}

async function addAuthority({ load, tenant, admin }) {
  const [adminRole] = (await admin('GET', '/roles')).body;
  const { inHours } = await load('testing/test-access.js');
  const temporary = await tenant.signedInDevice(await tenant.createMember({ email: 'temporary@example.com' }));
  const expiresAt = inHours(tenant.server, 24);

  succeeded(await admin('POST', '/roles/assign', { userId: temporary.member.id, roleId: adminRole.id, expiresAt }));
  succeeded(await admin('POST', '/users/import', 'email,id\nimported@example.com,7\n'));

  const newKey = { label: 'Borrowed', scope: 'admin', expiresAt };

  return {
    borrowedKey: succeeded(await temporary.administer('POST', `/merchants/${tenant.id}/api-keys`, newKey)).apiKey,
  };
}

async function addEmailChange({ load, tenant, admin }) {
  const { changeEmail } = await load('testing/test-email-change.js');
  const { device, id, qrUri } = await tenant.memberWithTotp({ email: 'before@example.com' });
  const token = await changeEmail(device, 'after@example.com');

  succeeded(await admin('DELETE', `/users/${id}/factors`));
  await changeEmail(
    await tenant.signedInDevice(await tenant.createMember({ email: 'held@example.com' })),
    'new@example.com',
  );

  return { emailChange: { token, qrUri } };
}

async function addGoneWebhook({ tenant: { server } }) {
  const admin = await (await server.createTenant({ slug: 'gone' })).backEnd();
  const receiver = createServer((_, response) => response.writeHead(410).end()).listen(0, '127.0.0.1');

  await once(receiver, 'listening');

  const { id } = succeeded(await admin('POST', '/webhooks', { url: `http://127.0.0.1:${receiver.address().port}/` }));

  succeeded(await admin('POST', `/webhooks/${id}/test`));
  await server.running.runBackgroundWork();
  receiver.close();

  return { goneWebhook: { id, apiKey: admin.apiKey } };
}

/** What there is to store from each migration on. */
const ADDITIONS = {
  2: addFactors,
  3: addAccess,
  4: addAdministration,
  6: addLanguage,
  9: addAuthority,
  11: addEmailChange,
  13: addGoneWebhook,
};

/** Uses a server of the given commit as a site would, and gives what its members and back end would have kept. */
export async function fillDatabase(load, databaseUrl, level) {
  const { TestServer } = await load('testing/test-server.js');
  const { PASSWORD: password } = await load('testing/test-tenant.js');
  const server = await TestServer.start({ AILITA_DATABASE_URL: databaseUrl, AILITA_WEBHOOK_ALLOW_PRIVATE: 'true' });

  try {
    const tenant = await server.createTenant({ slug: 'acme', origins: [ORIGIN] });
    const other = await server.createTenant({ slug: 'other' });
    const admin = await tenant.backEnd();
    const [device, ended] = [await createDevice(load, tenant), await createDevice(load, tenant)];
    const facts = { secret: server.settings.AILITA_SECRET, password, apiKey: admin.apiKey };

    await other.setupLink();
    await other.createMember({ email: 'elsewhere@example.com', lastName: 'Ångström' });
    await tenant.configure({ primaryColor: '#0f766e' });
    await tenant.createMember({ email: 'admin@example.com', role: 'ADMIN' });
    await tenant.createMember({ email: 'zoe@example.com', firstName: 'Zoë', lastName: "O'Ångström" });
    await tenant.suspend(await tenant.createMember({ email: 'suspended@example.com' }));

    succeeded(await device.signIn('zoe@example.com', password));
    succeeded(await ended.signIn('zoe@example.com', password));
    succeeded(await ended.request('POST', '/auth/logout'));

    for (const [from, add] of Object.entries(ADDITIONS)) {
      Object.assign(facts, level >= Number(from) && (await add({ load, tenant, device, admin, password })));
    }

    for (let tries = 0; tries < 5; tries += 1) {
      await tenant.signIn('guessed@example.com', password);
    }

    // The SMTP server puts off the code of this sign-up, which so stays in the queue.
    await server.running.runBackgroundWork();
    server.smtp.refusal = 451;
    facts.challengeId = succeeded(await tenant.signUp('pending@example.com')).challengeId;
    await server.running.runBackgroundWork();

    const { id, slug, publicApiKey } = tenant.record;
    const sessions = { session: await keptOf(device), endedSession: await keptOf(ended) };

    return { ...facts, ...sessions, tenant: { id, slug, publicApiKey }, madeAt: server.clock.now() };
  } finally {
    await server.dispose();
  }
}
