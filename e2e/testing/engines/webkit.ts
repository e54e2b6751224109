import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { Builder, Key } from 'selenium-webdriver';
import { ensureWebKit } from '../../../scripts/webkit.js';
import { freePort } from '../../../src/server/testing/free-port.js';
import { test as base, expect } from '../fixtures.js';

const KEYS = {
  ArrowDown: Key.ARROW_DOWN,
  ArrowLeft: Key.ARROW_LEFT,
  ArrowRight: Key.ARROW_RIGHT,
  ArrowUp: Key.ARROW_UP,
  Backspace: Key.BACK_SPACE,
  Enter: Key.RETURN,
  Escape: Key.ESCAPE,
  Shift: Key.SHIFT,
  Tab: Key.TAB,
};

/** WebKitGTK has no headless mode. It gets a display of its own, with a window manager that gives it the focus. */
async function startDesktop() {
  const display = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1280x1000x24', '-nolisten', 'tcp']);
  const [number] = await once(display.stdout, 'data');
  const env = { ...process.env, DISPLAY: `:${String(number).trim()}`, WEBKIT_DISABLE_COMPOSITING_MODE: '1' };
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;

  const processes = [
    spawn('WebKitWebDriver', [`--port=${port}`], { env, stdio: 'ignore' }),
    spawn('openbox', { env, stdio: 'ignore' }),
    display,
  ];

  await expect.poll(() => fetch(`${url}/status`).then(({ ok }) => ok, String), { timeout: 30_000 }).toBe(true);

  return { env, url, stop: () => processes.forEach((child) => child.kill()) };
}

/** As much of Puppeteer's page as the shared suite uses. */
function asTab(driver, env) {
  const act = (build) => build(driver.actions({ async: true })).perform();

  async function evaluate(run, ...args) {
    const { value, error } = await driver.executeScript(
      `return Promise.resolve().then(() => (${run})(...arguments))
        .then((value) => ({ value: JSON.stringify(value) }), (error) => ({ error: String(error) }))`,
      ...args,
    );

    expect(error).toBeUndefined();

    return value ? JSON.parse(value) : undefined;
  }

  return {
    evaluate,
    goto: (url) => driver.get(url),
    reload: () => driver.navigate().refresh(),
    // From X, since WebDriver's own screenshots can hang.
    screenshot: async ({ path }) => execFileSync('import', ['-window', 'root', path], { env }),

    keyboard: {
      type: (text) => act((actions) => actions.sendKeys(text)),
      press: (name) => act((actions) => actions.sendKeys(KEYS[name])),
      down: (name) => act((actions) => actions.keyDown(KEYS[name])),
      up: (name) => act((actions) => actions.keyUp(KEYS[name])),
    },

    mouse: {
      click: (x, y) => act((actions) => actions.move({ x, y, duration: 0 }).press().release()),
    },
  };
}

/** The tests' server and site, with a window of WebKitGTK. */
export const test = base.extend({
  desktop: [
    async ({}, use) => {
      const binary = ensureWebKit();
      const desktop = await startDesktop();

      await use({ ...desktop, binary });
      desktop.stop();
    },
    // It may have to be installed first.
    { scope: 'worker', timeout: 600_000 },
  ],

  async tab({ desktop: { url, binary, env }, site }, use) {
    const driver = await new Builder()
      .usingServer(url)
      .withCapabilities({ browserName: 'MiniBrowser', 'webkitgtk:browserOptions': { binary, args: ['--automation'] } })
      .build();

    const tab = asTab(driver, env);

    try {
      await driver.manage().window().maximize();
      await tab.goto(site.url);
      await tab.evaluate(() => ailita.ready);
      await use(tab);
    } finally {
      await driver.quit();
    }
  },
});
