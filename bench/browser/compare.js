import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { readConfig } from '../../dist/server/platform/config/config.js';
import { createLogger } from '../../dist/server/platform/logger.js';
import { startServer } from '../../dist/server/app/start.js';
import { createTenant } from '../../dist/server/features/settings/create-tenant.js';
import { ensureChromium } from '../../scripts/browser.js';
import { CHROMIUM_FLAGS } from '../../scripts/chromium-flags.js';
import { interleave, median, reportRatio } from '../report.js';
import { withServers } from '../server/compare.js';
import { freePort } from '../server/process.js';
import { startSites } from './contenders.js';
import { compareReturnVisit } from './return-visit.js';
import { withSlowPage } from './slow-page.js';

const RUNS = 7;
const FRAME = 1000 / 60;
const PEERS = ['Hanko Elements', 'Netlify Identity'];

/** Runs in the page: notes the first frame that has an email field, in any shadow root or frame. */
function watchForField() {
  window.hasField = (root = document) =>
    [...root.querySelectorAll('*')].some((element) => {
      const inner = element.shadowRoot ?? element.contentDocument;

      return element.matches('input[type=email], input[name=email]')
        ? element.getBoundingClientRect().width > 0
        : inner && window.hasField(inner);
    });

  window.shownAt = new Promise((resolve) => {
    const look = () => (window.hasField() ? resolve(performance.now()) : requestAnimationFrame(look));

    if (window === top) {
      look();
    }
  });
}

async function timeToField(page, url) {
  await page.addInitScript(watchForField);
  await page.goto(url, { waitUntil: 'commit' });

  return page.evaluate(() =>
    Promise.race([
      window.shownAt,
      new Promise((_resolve, reject) => setTimeout(reject, 20_000, 'No email field showed.')),
    ]),
  );
}

async function scriptTime(page, cdp, url) {
  await page.goto(url, { waitUntil: 'networkidle' });

  const { metrics } = await cdp.send('Performance.getMetrics');

  return metrics.find(({ name }) => name === 'ScriptDuration').value * 1000;
}

/** From the call to a field that is laid out, at full speed, with every request left hanging. */
async function timeToReopen(browser, url) {
  const page = await browser.newPage();

  await timeToField(page, url);
  await page.route('**', () => {});

  const time = await page.evaluate(async () => {
    document.querySelector('dialog').close();
    await new Promise((resolve) => setTimeout(resolve, 300));

    const start = performance.now();

    void ailita.openLoginModal();

    // Only promises are waited for. A request or a timer would never get its turn.
    for (let turn = 0; turn < 200; turn += 1) {
      await undefined;
    }

    return window.hasField() ? performance.now() - start : Infinity;
  });

  await page.close();

  return time;
}

async function compare(browser, pages, name, atMost, measureOne) {
  const contenders = pages.map((entry) => [
    entry.name,
    () => withSlowPage(browser, (page, cdp) => measureOne(page, cdp, entry)),
  ]);
  const times = await interleave(RUNS, Object.fromEntries(contenders));
  const [beside] = PEERS.toSorted((first, second) => times[first] - times[second]);

  reportRatio({ name, ours: times.ailita, theirs: times[beside], unit: 'ms', beside, atMost });
  Object.entries(times).forEach(([contender, time]) => console.log(`  ${contender}: ${time.toFixed(0)} ms`));
}

async function startAilita(folder) {
  const port = await freePort();

  const config = readConfig({
    AILITA_URL: `http://127.0.0.1:${port}`,
    AILITA_SECRET: 'a secret for this benchmark, and for nothing else',
    AILITA_DATABASE_URL: `sqlite:${join(folder, 'ailita.db')}`,
    HOST: '127.0.0.1',
    PORT: String(port),
  });

  // Nothing here sends mail.
  const server = await startServer({
    config,
    logger: createLogger('error'),
    plugins: { mailer: { send: async () => {} } },
  });

  return { url: config.url, services: server.services, stop: server.close };
}

export function measure() {
  return withServers(async (folder, keep) => {
    const ours = await keep(startAilita(folder));
    const { url, pages } = await keep(startSites(ours.url));
    const args = [
      ...CHROMIUM_FLAGS,
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE site.localhost, EXCLUDE 127.0.0.1',
    ];
    const browser = await chromium.launch({ executablePath: await ensureChromium(), args });
    const reopenings = [];

    await keep({ stop: () => browser.close() });
    await createTenant(ours.services, { slug: 'bench', origins: [url] });
    await compare(browser, pages, 'To a visible email field', 0.8, (page, _cdp, { shownUrl }) =>
      timeToField(page, shownUrl),
    );
    await compare(browser, pages, 'Script time at page load', 0.5, (page, cdp, { loadedUrl }) =>
      scriptTime(page, cdp, loadedUrl),
    );

    for (let run = 0; run < RUNS; run += 1) {
      reopenings.push(await timeToReopen(browser, pages.find(({ name }) => name === 'ailita').shownUrl));
    }

    reportRatio({
      name: 'Opening again',
      ours: median(reopenings),
      theirs: FRAME,
      unit: 'ms',
      beside: 'one frame',
      atMost: 1,
    });

    await compareReturnVisit(browser, ours, keep, RUNS);
  });
}
