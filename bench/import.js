// Measures `ailita import` and `ailita export`, after `npm run build`:
//
//   node bench/import.js [--format csv|json] [SIZE...]
//
// It uses a new SQLite file for each size, or new tenants in AILITA_DATABASE_URL if that is set.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const CLI = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
const BCRYPT = '$2b$10$2p/P1C4KPnp5jWhnIGf2XeqRWCiVmldwvGvu.8Vn6Xz/d.Gvn76D2';
const TOTP_SECRET = 'KRSXG5CTMVRXEZLUKRSXG5CTMVRXEZLU';

/** Clerk's CSV. Everyone has a password, and one in ten an authenticator app. */
function* csv(size) {
  yield 'id,first_name,last_name,primary_email_address,verified_email_addresses,totp_secret,password_digest\n';

  for (let index = 0; index < size; index += 1) {
    const email = `member${index}@example.com`;

    yield `user_${index},Zoë,Number ${index},${email},${email},${index % 10 ? '' : TOTP_SECRET},${BCRYPT}\n`;
  }
}

/** A Keycloak realm: one JSON document, on one line. */
function* json(size) {
  const password = {
    type: 'password',
    secretData: JSON.stringify({ value: randomBytes(64).toString('base64'), salt: randomBytes(16).toString('base64') }),
    credentialData: JSON.stringify({ hashIterations: 27_500, algorithm: 'pbkdf2-sha256' }),
  };

  yield '{"realm":"bench","users":[';

  for (let index = 0; index < size; index += 1) {
    const user = { id: `kc-${index}`, email: `member${index}@example.com`, firstName: 'Zoë', credentials: [password] };

    yield (index ? ',' : '') + JSON.stringify(user);
  }

  yield ']}';
}

function run(env, ...args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, CLI, ...args], {
    env,
    encoding: 'utf8',
  });

  if (status !== 0) {
    throw new Error(stderr);
  }

  return {
    stdout,
    figures: `${((performance.now() - start) / 1000).toFixed(1)} s, ${Math.round((Number(stderr) * 1024) / 1e6)} MB`,
  };
}

async function measure(rows, size, folder) {
  const file = join(folder, 'members');
  const tenant = `bench-${randomBytes(4).toString('hex')}`;
  const env = {
    AILITA_URL: 'http://localhost:4100',
    AILITA_SECRET: 'a secret for this benchmark, and for nothing else',
    AILITA_DATABASE_URL: `sqlite:${join(folder, 'ailita.db')}`,
    ...process.env,
  };

  await pipeline(rows(size), createWriteStream(file));
  run(env, 'tenant', 'create', tenant);

  const imported = run(env, 'import', file, '--tenant', tenant, '--json');

  if (JSON.parse(imported.stdout).imported !== size) {
    throw new Error(`Not everyone was imported: ${imported.stdout}`);
  }

  const exported = run(env, 'export', '--tenant', tenant, '--output', join(folder, 'export'));

  console.log(`${size} members: import ${imported.figures}; export ${exported.figures}`);
}

const { values, positionals } = parseArgs({ options: { format: { type: 'string' } }, allowPositionals: true });

for (const size of positionals.length > 0 ? positionals.map(Number) : [10_000, 100_000]) {
  const folder = mkdtempSync(join(tmpdir(), 'ailita-bench-'));

  await measure(values.format === 'json' ? json : csv, size, folder).finally(() => rmSync(folder, { recursive: true }));
}
