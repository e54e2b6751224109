import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import {
  expect,
  field,
  fillAndSubmit,
  openModal,
  outcomeOfModal,
  PASSWORD,
  reload,
  statusesOf,
  test as base,
  visit,
  visitSignedIn,
} from './testing/fixtures.js';

const CHUNKS = readdirSync('dist/cdn/chunks').flatMap((file) => /^(.*)-\w+\.js$/.exec(file)?.[1] ?? []);

const test = base.extend({
  /** The names of the chunks that the host has changed. The page pins the script, under the documented policy. */
  changed: [
    async ({ site, server, context }, use) => {
      const changed = new Set();
      const digest = createHash('sha384').update(readFileSync('dist/cdn/ailita.js')).digest('base64');
      const [, policy] = /Content-Security-Policy:([^`]+)/.exec(readFileSync('docs/csp.md', 'utf8'));

      site.scriptTag = site.scriptTag.replace('defer', `defer integrity="sha384-${digest}" crossorigin="anonymous"`);

      site.headers = {
        'Content-Security-Policy': `${policy.replaceAll('https://auth.example.com', server.url).replaceAll(/\s+/g, ' ').trim()} trusted-types lit-html`,
      };

      await context.route('**/chunks/*', (route) => {
        const [, file, name] = /chunks\/((.*)-\w+\.js)/.exec(route.request().url());
        const body = `${changed.has(name) ? 'window.hasRunChanged = true;' : ''}${readFileSync(`dist/cdn/chunks/${file}`)}`;

        return route.fulfill({ body, contentType: 'text/javascript', headers: { 'Access-Control-Allow-Origin': '*' } });
      });

      await use(changed);
    },
    { auto: true },
  ],
});

const hasRunChanged = (page) => page.evaluate(() => window.hasRunChanged ?? false);

test("a pinned script does not run a changed copy of the session's code", async ({ page, site, member, changed }) => {
  await visitSignedIn(page, site, member);
  changed.add('session');
  await reload(page);

  expect([await statusesOf(page), await hasRunChanged(page)]).toEqual([['unreachable'], false]);

  changed.clear();
  await reload(page);

  expect(await statusesOf(page)).toEqual(['authenticated']);
});

test('a changed file that the form imports gets the card, and the true one then signs in', async ({
  page,
  site,
  member,
  changed,
}) => {
  changed.add('kit');
  await openModal(await visit(page, site));
  await expect(page.getByRole('heading', { name: 'Reload this page' })).toBeVisible();

  changed.clear();
  await openModal(await visit(page, site));
  await field(page, 'Email').waitFor();
  await fillAndSubmit(page, { Email: member.email, Password: PASSWORD });

  expect([(await outcomeOfModal(page)).success, await hasRunChanged(page)]).toEqual([true, false]);
});

test('no chunk runs if it was changed, nor if the list of hashes was', async ({ page, site, changed }) => {
  const loadEach = (names) =>
    page.evaluate(
      (all) =>
        Promise.all(
          all.map((name) =>
            window[Symbol.for('ailita.widget')].load(name).then(
              () => name,
              () => [],
            ),
          ),
        ),
      names,
    );

  CHUNKS.filter((name) => name !== 'hashes').forEach((name) => changed.add(name));
  await visit(page, site);

  expect([(await loadEach(CHUNKS)).flat(), await hasRunChanged(page)]).toEqual([['hashes'], false]);

  changed.clear();
  changed.add('hashes');
  await reload(page);

  expect([(await loadEach(CHUNKS)).flat(), await hasRunChanged(page)]).toEqual([[], false]);
});
