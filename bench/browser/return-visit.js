import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createTenant } from '../../dist/server/features/settings/create-tenant.js';
import { builtRelease, RELEASES } from '../../scripts/releases.js';
import { ROOT } from '../../scripts/run.js';
import { interleave, reportRatio } from '../report.js';
import { hashWithServerSettings } from '../server/argon2.js';
import { PASSWORD } from '../server/population.js';
import { serve } from './contenders.js';
import { withSlowPage } from './slow-page.js';

const SLUG = 'returning';
const EMAIL = 'member@example.com';

/** A browser compiles a script anew until it has run it twice, so the visit that counts is a later one. */
const EARLIER_VISITS = 2;

const NOTE_THE_TIME = `<script type="module">
  window.knownAt = new Promise((resolve) => ailita.on('AUTH_STATE_CHANGED', ({ member }) => member && resolve(performance.now())));
</script>`;

/** A build's scripts, under a path of their own and with the headers that the server gives them. */
function filesOf(name, checkout) {
  const folder = join(checkout, 'dist/cdn');
  const scripts = ['ailita.js', ...readdirSync(join(folder, 'chunks')).map((file) => `chunks/${file}`)];

  return scripts
    .filter((path) => path.endsWith('.js'))
    .map((path) => {
      const headers = {
        'Content-Type': 'text/javascript',
        'Content-Encoding': 'br',
        'Cache-Control': path === 'ailita.js' ? 'public, max-age=300' : 'public, max-age=31536000, immutable',
      };

      return [`/${name}/${path}`, { headers, body: readFileSync(join(folder, `${path}.br`)) }];
    });
}

async function addMember({ db }, tenantId) {
  const now = Date.now();

  await db
    .insertInto('members')
    .values({
      id: randomUUID(),
      tenantId,
      email: EMAIL,
      firstName: 'Pat',
      lastName: 'Doe',
      searchText: EMAIL,
      passwordHash: await hashWithServerSettings(PASSWORD),
      status: 'ACTIVE',
      emailVerifiedAt: now,
      metadata: '{}',
      createdAt: now,
      updatedAt: now,
    })
    .execute();
}

async function timeToMember(page, url) {
  await page.goto(url);

  const reply = await page.evaluate((request) => ailita.auth.login(request), { email: EMAIL, password: PASSWORD });

  if (!reply.success) {
    throw new Error(`The benchmark's member could not sign in: ${reply.message}`);
  }

  let time;

  for (let visit = 0; visit <= EARLIER_VISITS; visit += 1) {
    await page.goto(`${url}?visit=${visit}`, { waitUntil: 'commit' });
    time = await (await page.waitForFunction(() => window.knownAt)).jsonValue();
  }

  return time;
}

/** From the navigation until a returning member is known, with a warm cache. Both scripts talk to today's server. */
export async function compareReturnVisit(browser, server, keep, rounds) {
  const checkouts = { today: ROOT, release: await builtRelease(RELEASES[0]) };
  const scripts = Object.entries(checkouts).flatMap(([name, checkout]) => filesOf(name, checkout));
  const cdn = await keep(serve(Object.fromEntries(scripts)));

  const pages = Object.keys(checkouts).map((name) => {
    const tag = `<script defer src="http://127.0.0.1:${cdn.port}/${name}/ailita.js" data-slug="${SLUG}" data-base-url="${server.url}/api/v1"></script>`;
    const body = `<!doctype html><html lang="en"><title>Site</title><link rel="icon" href="data:,">${tag}${NOTE_THE_TIME}`;

    return [`/${name}`, { headers: { 'Content-Type': 'text/html; charset=utf-8' }, body }];
  });

  const origin = `http://site.localhost:${(await keep(serve(Object.fromEntries(pages)))).port}`;
  const tenant = await createTenant(server.services, { slug: SLUG, origins: [origin] });

  await addMember(server.services, tenant.id);

  const visit = (name) => () => withSlowPage(browser, (page) => timeToMember(page, `${origin}/${name}`));
  const { today, release } = await interleave(rounds, { today: visit('today'), release: visit('release') });

  reportRatio({
    name: 'To a returning member',
    ours: today,
    theirs: release,
    unit: 'ms',
    beside: 'the first release',
    atMost: 1.1,
  });
}
