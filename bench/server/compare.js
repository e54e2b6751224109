import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { interleave, reportRatio } from '../report.js';
import { startAilita } from './ailita.js';
import { bareVerification } from './argon2.js';
import { startBetterAuth } from './better-auth.js';
import { CONNECTIONS, rateOf } from './load.js';
import { PASSWORD } from './population.js';

const POPULATION = { size: 100_000, active: 10_000 };
const ROUNDS = 7;
const SECONDS = 2;
const WARM_UP_SECONDS = 3;

/** The median rate of each call, after a warm-up. */
export async function compareRates(calls) {
  for (const call of Object.values(calls)) {
    await rateOf(WARM_UP_SECONDS, CONNECTIONS, call);
  }

  const contenders = Object.entries(calls).map(([name, call]) => [name, () => rateOf(SECONDS, CONNECTIONS, call)]);

  return interleave(ROUNDS, Object.fromEntries(contenders));
}

/** Hands `work` a new folder and a function that starts a server, and clears both away afterwards. */
export async function withServers(work) {
  const folder = mkdtempSync(join(tmpdir(), 'ailita-bench-'));
  const servers = [];

  async function keep(starting) {
    servers.unshift(await starting);

    return servers[0];
  }

  try {
    await work(folder, keep);
  } finally {
    for (const server of servers) {
      await server.stop();
    }

    rmSync(folder, { recursive: true, force: true });
  }
}

export function measure() {
  return withServers(async (folder, keep) => {
    const ours = await keep(startAilita({ folder, databaseUrl: `sqlite:${join(folder, 'ailita.db')}`, ...POPULATION }));
    const peer = await keep(startBetterAuth({ folder, ...POPULATION }));
    const unit = 'a second';

    const read = await compareRates({ ours: ours.read, theirs: peer.read });

    reportRatio({ name: 'Authenticated read', ...read, unit, beside: "Better Auth's get-session", atLeast: 5 });

    const refresh = await compareRates({ ours: ours.refresh, theirs: peer.refresh });

    reportRatio({ name: 'Refresh', ...refresh, unit, beside: "Better Auth's token", atLeast: 2 });

    const memory = { ours: await ours.peakMemory(), theirs: await peer.peakMemory() };

    reportRatio({ name: 'Peak memory', ...memory, unit: 'MB', beside: 'Better Auth', atMost: 0.75 });

    const signIn = await compareRates({ ours: ours.signIn, theirs: await bareVerification(PASSWORD) });

    reportRatio({ name: 'Password sign-in', ...signIn, unit, beside: 'bare Argon2id', atLeast: 0.8 });
    console.log(`Peak memory after the sign-ins: ${Math.round(await ours.peakMemory())} MB`);
  });
}
