import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { entriesOf } from '../../../scripts/compat/packages.js';
import { builtRelease, RELEASES } from '../../../scripts/releases.js';
import { expect, surfacesOf, test, WORKING_TREE } from './testing/fixtures.js';
import { succeeded, Tenant } from './testing/tenant.js';

const EMAIL = 'pat@example.com';

/** A module for `--config` that uses every setting, and overrides every email text in every language. */
function configModule({ languages, texts }) {
  const wordings = Object.fromEntries(texts.mails.map((key) => [key, `Ours: ${key}`]));
  const mailTexts = Object.fromEntries(languages.map((language) => [language, wordings]));

  return `
    import { appendFileSync } from 'node:fs';

    const factorOf = (kind, prompt) => ({
      id: 'ours-' + kind + '-' + prompt,
      label: kind === 'primary' ? 'Ours' : { en: 'Ours' },
      kind,
      prompt,
      startEnrolment: () => ({}),
      finishEnrolment: () => ({ status: 'wrong' }),
      verify: () => ({ status: 'wrong' }),
    });

    export default {
      factors: [factorOf('primary', 'code'), factorOf('primary', 'approval'), factorOf('backup', 'browser')],
      hooks: { waiveSecondFactor: () => false },
      mailer: { send: async ({ to, subject }) => appendFileSync('sent.txt', to + ' ' + subject) },
      smsSender: { send: async () => {} },
      mailTexts: ${JSON.stringify(mailTexts)},
    };`;
}

for (const release of RELEASES) {
  test(`ailita/verify of ${release} accepts the new server's tokens and step-ups`, async ({ deploy }) => {
    const entry = entriesOf(await builtRelease(release), 'default')['ailita/verify'];
    const { verifyAccessToken, verifyStepUp } = await import(pathToFileURL(entry).href);
    const server = await deploy(WORKING_TREE);
    const tenant = await Tenant.create(server);
    const { issuer, apiKey } = tenant;

    await tenant.createMember(EMAIL);
    await server.serve();
    await tenant.addBilling();

    const device = await tenant.signedInDevice(EMAIL);
    const memberId = device.member.id;
    const claims = await verifyAccessToken(device.token, { issuer });

    expect(claims).toMatchObject({ sub: memberId, iss: issuer, email: EMAIL, role: 'USER' });

    const { access_token: refreshed } = await succeeded(device.refresh());
    const jwk = await (await fetch(`${issuer}/public_key.json`)).json();

    expect(await verifyAccessToken(refreshed, { issuer, jwk })).toMatchObject({ sub: memberId, sid: claims.sid });

    const action = { resource: 'billing', action: 'delete' };
    const elevated = await tenant.administer('POST', `/sessions/${claims.sid}/elevate`, action);

    expect(await verifyAccessToken(elevated.accessToken, { issuer })).toMatchObject({ sub: memberId });

    const stepUp = server.request('POST', '/auth/step-up', { body: action, token: elevated.accessToken });
    const { sid } = await succeeded(stepUp);

    expect(await verifyStepUp(sid, { ...action, memberId, url: server.url, apiKey })).toMatchObject({ success: true });
  });

  test(`the new server takes the --config module and the command variables of ${release}`, async ({ deploy }) => {
    const server = await deploy(WORKING_TREE, { AILITA_SMTP_URL: '' });
    const tenant = await Tenant.create(server);
    const secret = 'n'.repeat(32);

    // `secret change` and `mcp` read their variables themselves, so the comparison of settings cannot try them.
    await server.run(['secret', 'change'], { settings: { AILITA_NEW_SECRET: secret } });
    server.settings.AILITA_SECRET = secret;

    writeFileSync(join(server.folder, 'config.mjs'), configModule(await surfacesOf(await builtRelease(release))));
    writeFileSync(join(server.folder, 'sent.txt'), '');
    await server.serve('--config', 'config.mjs');
    await tenant.administer('POST', '/invitations', { emails: [EMAIL] });

    const factors = await tenant.administer('GET', `/merchants/${tenant.id}/factors`);
    const input = `${JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'ping' })}\n`;
    const answer = await server.run(['mcp'], { input, settings: { AILITA_API_KEY: tenant.apiKey } });

    expect(factors.filter(({ id }) => id.startsWith('ours-'))).toHaveLength(3);
    expect(JSON.parse(answer)).toMatchObject({ id: 1, result: {} });
    await expect
      .poll(() => readFileSync(join(server.folder, 'sent.txt'), 'utf8'))
      .toContain(`${EMAIL} Ours: You are invited`);
  });
}
