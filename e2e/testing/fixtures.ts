import { test as base, expect } from '@playwright/test';
import { TestServer } from '../../src/server/testing/test-server.js';
import { PASSWORD } from '../../src/server/testing/test-tenant.js';
import { expectNoViolation } from './accessibility.js';
import { HostSite } from './host-site.js';

export { DAY, HOUR, MINUTE, SECOND } from '../../src/server/platform/clock.js';
export { expect, PASSWORD };

export const TOKEN_ROUTE = '**/auth/token';

export const test = base.extend({
  async server({}, use) {
    const server = await TestServer.start();

    await use(server);
    await server.dispose();
  },

  async site({ server }, use) {
    const site = await HostSite.start(server);

    await use(site);
    site.close();
  },

  tenant: ({ site }, use) => use(site.tenant),
  member: async ({ tenant }, use) => use(await tenant.createMember()),

  /** In every test, nothing may be thrown at the host. */
  async context({ context }, use) {
    const thrown = [];

    context.on('weberror', (error) => thrown.push(error.error().stack ?? error.error().message));
    await use(context);

    expect(thrown).toEqual([]);
  },
});

/** Loads the page and waits for start-up. */
export async function visit(page, site) {
  await page.goto(site.url);
  await page.evaluate(() => ailita.ready);

  return page;
}

export async function reload(page) {
  await page.reload();
  await page.evaluate(() => ailita.ready);
}

/** Signs in without the modal. */
export async function signIn(page, { email }) {
  const reply = await page.evaluate((request) => ailita.auth.login(request), { email, password: PASSWORD });

  expect(reply.success, reply.message).toBe(true);
}

export async function visitSignedIn(page, site, member) {
  await signIn(await visit(page, site), member);

  return page;
}

export async function openModal(page, options = undefined) {
  await page.evaluate((modalOptions) => void Object.assign(window, { modalOptions }), options);
  await page.getByRole('button', { name: 'Open' }).click();
}

export const field = (page, label) => page.getByLabel(label, { exact: true });
export const button = (page, name) => page.getByRole('button', { name, exact: true });

export async function fillAndSubmit(page, values) {
  for (const [label, value] of Object.entries(values)) {
    await field(page, label).fill(value);
  }

  await page.keyboard.press('Enter');
}

/** Waits for the code's screen, and enters the code last emailed to this email address. */
export async function enterEmailedCode(page, server, email) {
  await expect(field(page, 'Verification code')).toBeFocused();
  await page.keyboard.type(await server.codeFor(email));
}

export const eventsOf = (page, name = undefined) =>
  page.evaluate((wanted) => window.events.filter((event) => !wanted || event.name === wanted), name);

export const statusesOf = async (page) => (await eventsOf(page, 'AUTH_STATE_CHANGED')).map(({ status }) => status);
export const currentMember = (page) => page.evaluate(() => ailita.token.getCurrentMember());
export const accessToken = (page) => page.evaluate(() => ailita.token.getAccessToken());
export const outcomeOfModal = (page) => page.evaluate(() => window.opened);

/** Waits for the page to be told this status, without calling anything that could bring it about. */
export function expectStatus(page, status) {
  return expect.poll(async () => (await statusesOf(page)).at(-1)).toBe(status);
}

/** The requests that the server answers from now on, as `POST /auth/token 200`, without preflights. */
export function watchRequests(server) {
  const start = server.logLines.length;

  return (part = '') =>
    server.logLines
      .slice(start)
      .map((line) => JSON.parse(line))
      .filter(({ msg, method, route }) => msg === 'request' && method !== 'OPTIONS' && route.includes(part))
      .map(({ method, route, status }) => `${method} ${route.replace('/api/v1', '')} ${status}`);
}

export function revokeAllSessions({ services: { db }, clock }) {
  return db.updateTable('sessions').set({ revokedAt: clock.now() }).execute();
}

/** Waits for a heading in the modal, and checks that screen with axe and for sideways scrolling. */
export async function expectAccessible(page, heading) {
  await expect(page.getByRole('dialog').getByRole('heading', { name: heading, exact: true })).toBeVisible();
  await expect(page.locator('.waiting')).toHaveCount(0);

  await expectNoViolation(page, 'dialog');

  const overflows = await page
    .locator('dialog, #panel')
    .evaluateAll((all) => all.filter((box) => box.scrollWidth > box.clientWidth).length);

  expect(overflows, heading).toBe(0);
}

export async function openConsole(page, tab) {
  await page.evaluate((name) => void (window.opened = ailita.openConsoleModal({ tab: name })), tab);
  await page.getByRole('tablist').waitFor();
}

/** The row of a list in the console. */
export const rowOf = (page, text) => page.getByRole('listitem').filter({ hasText: text });

export async function typeCode(page, code) {
  await expect(field(page, 'Verification code')).toBeFocused();
  await page.keyboard.type(code);
}

/** Signs in without the modal, with a second factor. */
export async function signInWithTotp(page, { email, nextCode }) {
  const { payload } = await page.evaluate((request) => ailita.auth.login(request), { email, password: PASSWORD });
  const answer = { challengeId: payload.challengeId, method: 'totp', code: nextCode() };

  expect((await page.evaluate((request) => ailita.auth.verifyChallenge(request), answer)).success).toBe(true);
}
