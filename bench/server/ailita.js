import { randomUUID, sign } from 'node:crypto';
import { join } from 'node:path';
import { openServices } from '../../dist/server/app/services.js';
import { readConfig } from '../../dist/server/platform/config/config.js';
import { createLogger } from '../../dist/server/platform/logger.js';
import { createHttpClient, rotate } from './load.js';
import { PASSWORD, populate } from './population.js';
import { freePort, startProcess } from './process.js';

const encode = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

/** `ailita serve` with its default settings and its request log, but for the limits on request rate. */
export async function startAilita({ folder, databaseUrl, size, active }) {
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;

  const settings = {
    AILITA_URL: origin,
    AILITA_SECRET: 'a secret for this benchmark, and for nothing else',
    AILITA_DATABASE_URL: databaseUrl,
    // Nothing here sends mail.
    AILITA_SMTP_URL: `smtp://127.0.0.1:${port}`,
    AILITA_MAIL_FROM: 'auth@example.com',
    AILITA_RATE_LIMIT: 'off',
    HOST: '127.0.0.1',
    PORT: String(port),
  };

  const { services } = await openServices(readConfig(settings), createLogger('error'));
  const { tenant, browsers } = await populate(services, size, active).finally(() => services.db.destroy());

  const server = await startProcess({
    args: ['dist/cli/main.js', 'serve'],
    settings,
    logFile: join(folder, `ailita-${port}.log`),
    readyUrl: `${origin}/readyz`,
  });

  const http = createHttpClient(origin);
  const next = rotate(browsers);

  return {
    peakMemory: server.peakMemory,
    stop: () => http.close().then(server.stop),

    read() {
      const { accessToken, email } = next();

      return http.send(
        { method: 'GET', path: '/api/v1/users/me', headers: { authorization: `Bearer ${accessToken}` } },
        email,
      );
    },

    async refresh() {
      const browser = next();
      const path = '/api/v1/auth/token';
      const headers = { 'content-type': 'application/x-www-form-urlencoded', dpop: proofOf(browser, origin + path) };
      const body = `grant_type=refresh_token&refresh_token=${browser.refreshToken}`;

      browser.nonce = (await http.send({ method: 'POST', path, headers, body }, 'access_token'))('dpop-nonce');
    },

    signIn() {
      const { email, dpopJkt } = next();
      const headers = { 'content-type': 'application/json', 'x-app-id': tenant.slug, 'x-mid-key': tenant.publicApiKey };
      const body = JSON.stringify({ email, password: PASSWORD, dpopJkt });

      return http.send({ method: 'POST', path: '/api/v1/auth/login', headers, body }, 'refreshToken');
    },
  };
}

function proofOf({ jwk, privateKey: key, nonce }, htu) {
  const header = encode({ alg: 'ES256', typ: 'dpop+jwt', jwk });
  const content = `${header}.${encode({ jti: randomUUID(), htm: 'POST', htu, iat: Math.floor(Date.now() / 1000), nonce })}`;

  return `${content}.${sign('sha256', Buffer.from(content), { key, dsaEncoding: 'ieee-p1363' }).toString('base64url')}`;
}
