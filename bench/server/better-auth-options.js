import { jwt } from 'better-auth/plugins/jwt';
import Sqlite from 'better-sqlite3';

export const SECRET = 'HqV3k0b7Yx1mT9rLw5ZcN2sJf8UaE4dG6oPiXyBnQ';

/** Better Auth's defaults, on SQLite in WAL mode. The two changes spare it work. */
export function betterAuthOptions(file, baseURL) {
  const database = new Sqlite(file);

  database.pragma('journal_mode = WAL');

  return {
    baseURL,
    database,
    secret: SECRET,
    emailAndPassword: { enabled: true },
    rateLimit: { enabled: false },
    // The plugin would otherwise sign a token on every get-session too.
    plugins: [jwt({ jwks: { keyPairConfig: { alg: 'ES256' } }, disableSettingJwtHeader: true })],
  };
}
