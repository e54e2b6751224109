import { expect, test, visitSignedIn } from '../testing/fixtures.js';

const TIMES = 200;
const WARM_UP = 20;

/** Each modal's call, and what shows that it has drawn its data. */
const MODALS = {
  login: ['openLoginModal', { prompt: 'login' }, 'input[name=email]'],
  console: ['openConsoleModal', { tab: 'devices' }, 'li'],
  admin: ['openAdminModal', { tab: 'members' }, 'tbody tr'],
  'step-up': [
    'openStepUpModal',
    { resource: 'ailita.keys', action: 'create', forceStepUp: true },
    'input[name=password]',
  ],
};

/** Runs in the page. Playwright's own locators would hold on to what they find. */
async function openAndClose([times, call, options, selector]) {
  const isIn = (root) =>
    root.querySelector(selector) ||
    [...root.querySelectorAll('*')].some(({ shadowRoot }) => shadowRoot && isIn(shadowRoot));

  for (let time = 0; time < times; time += 1) {
    const closed = ailita[call](options);

    while (!isIn(document)) {
      await new Promise(requestAnimationFrame);
    }

    document.querySelector('dialog').close();
    await closed;
  }
}

for (const [name, modal] of Object.entries(MODALS)) {
  test(`opening and closing the ${name} modal ${TIMES} times leaves the heap and the listeners flat`, async ({
    page,
    site,
    tenant,
  }) => {
    const cdp = await page.context().newCDPSession(page);

    async function after(times) {
      await page.evaluate(openAndClose, [times, ...modal]);

      // Timers that wait on the page's behalf, such as a request's time limit, are not leaks.
      await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 300)));
      await cdp.send('HeapProfiler.collectGarbage');
      await cdp.send('HeapProfiler.collectGarbage');

      return { ...(await cdp.send('Memory.getDOMCounters')), ...(await cdp.send('Runtime.getHeapUsage')) };
    }

    await visitSignedIn(page, site, await tenant.createMember({ role: 'ADMIN' }));

    const before = await after(WARM_UP);
    const later = await after(TIMES);
    const growth = Object.fromEntries(
      ['nodes', 'jsEventListeners', 'usedSize'].map((key) => [key, later[key] - before[key]]),
    );

    console.log(name, growth);

    expect(growth.nodes).toBeLessThanOrEqual(0);
    expect(growth.jsEventListeners).toBeLessThanOrEqual(0);

    // Code that has become hot is compiled, once. One modal that was kept would be ten times this share.
    expect(growth.usedSize / TIMES).toBeLessThan(4000);
  });
}
