import { createHmac, randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { getMigrations } from 'better-auth/db/migration';
import { betterAuthOptions, SECRET } from './better-auth-options.js';
import { createHttpClient, rotate } from './load.js';
import { freePort, startProcess } from './process.js';

const newId = () => randomBytes(16).toString('hex');

/** Better Auth behind Node's own HTTP server, with as many users and sessions as ailita has. */
export async function startBetterAuth({ folder, size, active }) {
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const file = join(folder, 'better-auth.db');
  const options = betterAuthOptions(file, origin);

  await (await getMigrations(options)).runMigrations();

  const next = rotate(populate(options.database, size, active));

  options.database.close();

  const server = await startProcess({
    args: ['bench/server/better-auth-server.js'],
    settings: { DATABASE_FILE: file, PORT: String(port) },
    logFile: join(folder, 'better-auth.log'),
    readyUrl: `${origin}/api/auth/jwks`,
  });

  const http = createHttpClient(origin);
  const get = (route, cookie, proof) =>
    http.send({ method: 'GET', path: `/api/auth/${route}`, headers: { cookie } }, proof);

  return {
    peakMemory: server.peakMemory,
    stop: () => http.close().then(server.stop),
    refresh: () => get('token', next().cookie, '"token":"ey'),

    read() {
      const { cookie, email } = next();

      return get('get-session', cookie, email);
    },
  };
}

/** The sessions are new, so that Better Auth has none to renew. */
function populate(database, size, active) {
  const now = new Date().toISOString();
  const expiresAt = new Date(Date.now() + 7 * 86_400_000).toISOString();
  const browsers = [];

  const addUser = database.prepare(
    'insert into user (id, name, email, emailVerified, createdAt, updatedAt) values (?, ?, ?, 1, ?, ?)',
  );
  const addSession = database.prepare(
    'insert into session (id, token, userId, expiresAt, createdAt, updatedAt) values (?, ?, ?, ?, ?, ?)',
  );

  database.transaction(() => {
    for (let number = 0; number < size; number += 1) {
      const [id, token, email] = [newId(), newId(), `member${number}@example.com`];

      addUser.run(id, `Member ${number}`, email, now, now);
      addSession.run(newId(), token, id, expiresAt, now, now);

      if (number % (size / active) === 0) {
        const signed = `${token}.${createHmac('sha256', SECRET).update(token).digest('base64')}`;

        browsers.push({ email, cookie: `better-auth.session_token=${encodeURIComponent(signed)}` });
      }
    }
  })();

  return browsers;
}
