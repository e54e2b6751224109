// Measures the admin's lists and searches over HTTP, with 100,000 members and a million audit entries, after `npm run build`:
//
//   node bench/lists.js
//
// Then it times `ailita backup` and `ailita restore` on that data. It uses a new SQLite file, or the empty database in AILITA_DATABASE_URL if that is set.
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sql } from 'kysely';
import { createApiKey } from '../dist/server/core/credentials/api-keys.js';
import { readConfig } from '../dist/server/platform/config/config.js';
import { newOrderedId } from '../dist/server/platform/db/ids.js';
import { createLogger } from '../dist/server/platform/logger.js';
import { startServer } from '../dist/server/app/start.js';
import { createTenant } from '../dist/server/features/settings/create-tenant.js';

const MEMBERS = 100_000;
const ENTRIES = 1_000_000;
const BATCH = 1000;
const RUNS = 15;
const DAY = 86_400_000;
const PORT = '4199';
const TAGS = ['ailita:sign-in', 'ailita:sign-in', 'ailita:sign-in-failed', 'invoice:download', 'ailita:step-up'];

const now = Date.now();
const ids = Array.from({ length: MEMBERS }, () => randomUUID());

function memberRow(tenantId, index) {
  const email = `member${index}@example.com`;
  const createdAt = now - (MEMBERS - index) * 300_000;

  return {
    id: ids[index],
    tenantId,
    email,
    firstName: 'Member',
    lastName: String(index),
    searchText: `${email} member ${index}`,
    status: index % 5000 ? 'ACTIVE' : 'SUSPENDED',
    metadata: '{}',
    factorMethods: index % 10 ? '[]' : '["totp"]',
    createdAt,
    updatedAt: createdAt,
    lastLoginAt: index % 3 ? now - index * 1000 : null,
  };
}

/** Spread over 80 days. */
function entryRow(tenantId, index) {
  const timestamp = Math.round(now - 80 * DAY * (1 - index / ENTRIES));
  const tag = TAGS[index % TAGS.length];

  return {
    tenantId,
    id: newOrderedId(timestamp),
    timestamp,
    tag,
    severity: index % 10_000 ? 'low' : 'high',
    status: Number(!tag.endsWith('failed')),
    source: 'server',
    metadata: '{}',
    memberId: ids[index % MEMBERS],
  };
}

async function fill({ db, config }, tenantId) {
  const roles = await db
    .selectFrom('roles')
    .select('id')
    .where('tenantId', '=', tenantId)
    .orderBy('priority')
    .execute();

  const insert = (table, count, rowOf) =>
    db.transaction().execute(async (transaction) => {
      for (let start = 0; start < count; start += BATCH) {
        const rows = Array.from({ length: Math.min(BATCH, count - start) }, (_, offset) => rowOf(start + offset));

        await transaction.insertInto(table).values(rows).execute();
      }
    });

  await insert('members', MEMBERS, (index) => memberRow(tenantId, index));
  await insert('roleGrants', MEMBERS, (index) => ({ memberId: ids[index], roleId: roles[1].id }));
  await insert('roleGrants', 5, (index) => ({ memberId: ids[index * 19_999], roleId: roles[0].id }));
  await insert('auditEntries', ENTRIES, (index) => entryRow(tenantId, index));

  // As autovacuum would have by then.
  if (config.database.kind === 'postgres') {
    await sql`vacuum analyze`.execute(db);
  }
}

async function medianOf(path, apiKey) {
  const times = [];

  for (let run = 0; run < RUNS; run += 1) {
    const start = performance.now();
    const response = await fetch(`http://127.0.0.1:${PORT}/api/v1${path}`, { headers: { 'X-Api-Key': apiKey } });
    const body = await response.text();

    if (!response.ok) {
      throw new Error(`${path}: ${body}`);
    }

    times.push(performance.now() - start);
  }

  return times.sort((first, second) => first - second)[RUNS >> 1];
}

async function measure(tenantId, apiKey) {
  const cursor = Buffer.from(JSON.stringify(['email', 'member9000@example.com', ids[9000]])).toString('base64url');
  const day = new Date(now - 40 * DAY).toISOString().slice(0, 10);

  const requests = {
    'Members: first page': '/users',
    'Members: a page near the end': `/users?cursor=${cursor}`,
    'Members: by last sign-in': '/users?sort=lastLoginAt&order=desc',
    'Members: suspended': '/users?status=SUSPENDED',
    'Members: with a rare role': '/users?role=ADMIN',
    'Members: with a role that all have': '/users?role=USER',
    'Members: search with many matches': '/users?query=ber1',
    'Members: search for one': '/users?query=member73519@',
    'Members: search with none': '/users?query=nobody',
    'Audit log: first page': '/audit-logs',
    'Audit log: one member': `/audit-logs?memberId=${ids[77]}`,
    'Audit log: a tag on one day': `/audit-logs?tag=invoice:download&from=${day}&to=${day}`,
    'Audit log: a rare severity': '/audit-logs?severity=high',
    'Audit log: two filters with no match': '/audit-logs?tag=invoice:download&status=false',
    'Audit log: one member and a status': `/audit-logs?memberId=${ids[77]}&status=true&severity=low&source=server`,
    Overview: `/merchants/${tenantId}/overview`,
  };

  for (const [name, path] of Object.entries(requests)) {
    console.log(`${name}: ${(await medianOf(path, apiKey)).toFixed(0)} ms`);
  }
}

const folder = mkdtempSync(join(tmpdir(), 'ailita-bench-'));

const settings = {
  AILITA_URL: `http://127.0.0.1:${PORT}`,
  AILITA_SECRET: 'a secret for this benchmark, and for nothing else',
  AILITA_DATABASE_URL: process.env.AILITA_DATABASE_URL ?? `sqlite:${join(folder, 'ailita.db')}`,
  HOST: '127.0.0.1',
  PORT,
};

const config = readConfig(settings);

function timeCommand(...args) {
  const start = performance.now();

  execFileSync(process.execPath, ['dist/cli/main.js', ...args], { env: settings });
  console.log(`ailita ${args[0]}: ${((performance.now() - start) / 1000).toFixed(0)} s`);
}

// Nothing here sends mail.
const server = await startServer({
  config,
  logger: createLogger('error'),
  plugins: { mailer: { send: async () => {} } },
});

try {
  const { id } = await createTenant(server.services, { slug: 'bench' });

  await fill(server.services, id);
  await measure(id, (await createApiKey(server.services, id, { label: 'Benchmark', scope: 'read' })).apiKey);
} finally {
  await server.close();
}

try {
  timeCommand('backup', join(folder, 'copy'));
  timeCommand('restore', join(folder, 'copy'), '--force');
} finally {
  rmSync(folder, { recursive: true });
}
