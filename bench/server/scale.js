import { statSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { startPostgres } from '../../src/server/testing/postgres-server.js';
import { reportRatio } from '../report.js';
import { startAilita } from './ailita.js';
import { compareRates, withServers } from './compare.js';
import { freePort } from './process.js';

const [SMALL, LARGE] = [100_000, 1_000_000];

/** More than a run gets through, so that no request finds its token or its rows remembered from an earlier one. */
const ACTIVE = 50_000;

const CALLS = { read: 'read', refresh: 'refresh', signIn: 'password sign-in' };

/** Every commit is synced, as by default. The memory is what a server for a million members would be given. */
const POSTGRES_SETTINGS = ['shared_buffers=2GB', 'max_wal_size=8GB'];

function sqliteIn(folder) {
  const fileOf = (size) => join(folder, `${size}.db`);

  return { create: (size) => `sqlite:${fileOf(size)}`, bytesOf: (size) => statSync(fileOf(size)).size };
}

async function postgresIn(_folder, keep) {
  const { url } = await keep(startPostgres(await freePort(), POSTGRES_SETTINGS));

  async function ask(statement) {
    const client = new pg.Client(`${url}/postgres`);

    await client.connect();

    return (await client.query(statement).finally(() => client.end())).rows[0];
  }

  return {
    create: (size) => ask(`create database members_${size}`).then(() => `${url}/members_${size}`),
    bytesOf: async (size) => Number((await ask(`select pg_database_size('members_${size}') as bytes`)).bytes),
  };
}

export async function measure() {
  for (const [database, open] of Object.entries({ SQLite: sqliteIn, PostgreSQL: postgresIn })) {
    await withServers(async (folder, keep) => {
      const { create, bytesOf } = await open(folder, keep);
      const start = async (size) =>
        keep(startAilita({ folder, size, active: ACTIVE, databaseUrl: await create(size) }));
      const [small, large] = [await start(SMALL), await start(LARGE)];

      console.log(`${database}: ${Math.round((await bytesOf(LARGE)) / LARGE)} bytes for a member with one session`);

      for (const [call, name] of Object.entries(CALLS)) {
        const rates = await compareRates({ ours: large[call], theirs: small[call] });

        reportRatio({
          name: `${database}, a million, ${name}`,
          ...rates,
          unit: 'a second',
          beside: '100,000',
          atLeast: 0.8,
        });
      }
    });
  }
}
