import { request as httpRequest } from 'node:http';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { DevInbox } from '../core/dev-inbox/dev-inbox.js';
import { anyone } from '../platform/http/page.js';
import { expect, test as base } from '../testing/fixtures.js';
import { awkwardText, checkProperty, weighted, WITH_EFFORT } from '../testing/properties.js';

// Made from the pages that the features declare, so that a new one cannot escape these tests.

const METRICS_TOKEN = 'a-token-for-the-metrics';
const HEADERS = ['Accept-Encoding', 'Accept-Language', 'Authorization', 'Cookie', 'If-None-Match', 'Origin', 'Range'];

const test = base.extend({
  /** Every page that a server can have. */
  async pages({ server, tenant }, use) {
    server.options = { development: { inbox: new DevInbox(() => {}), tenant: tenant.slug } };
    await server.restart({ AILITA_METRICS_TOKEN: METRICS_TOKEN });
    await use(server.running.pages);
  },
});

/** Unlike `fetch`, it sends the path and the Host header as they are. */
function send(server, path, { method = 'GET', headers = {} } = {}) {
  return new Promise((resolve, reject) => {
    httpRequest(server.origin, { path, method, headers, agent: false }, async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, body: await text(response) }),
    )
      .on('error', reject)
      .end();
  });
}

const pathOf = ({ path }, slug = 'acme') => path.replace(':slug', slug).replace(/:\w+/g, 'x');

test('a page with a guard refuses a stranger, and tells no other site why', async ({ server, pages }) => {
  const guarded = pages.filter(({ guard }) => guard !== anyone);
  const headers = { Host: 'rebound.example.com', Origin: 'https://app.example.com', Authorization: 'Bearer wrong' };

  expect(guarded.map(({ path }) => path)).toEqual(['/dev/inbox.json', '/dev/inbox', '/metrics']);

  for (const page of guarded) {
    const refused = await send(server, pathOf(page), { headers });
    const admitted = await send(server, pathOf(page), { headers: { Authorization: `Bearer ${METRICS_TOKEN}` } });

    expect([401, 403], page.path).toContain(refused.status);
    expect(refused.headers['access-control-allow-origin'], page.path).toBeUndefined();
    expect(admitted.status, page.path).toBe(200);
  }
});

test("a public page sets no cookie, takes no write, and has nothing of another tenant's", async ({
  server,
  tenant,
  pages,
}) => {
  await server.createTenant({ slug: 'other', name: 'Other' });

  for (const page of pages.filter(({ guard }) => guard === anyone)) {
    const reply = await send(server, pathOf(page, 'other'));

    expect(reply.status, page.path).toBeLessThan(500);
    expect(reply.headers['set-cookie'], page.path).toBeUndefined();
    expect(reply.body, page.path).not.toMatch(new RegExp(`${tenant.id}|${tenant.record.signingKey.id}`));
    expect((await send(server, pathOf(page), { method: 'POST' })).status, page.path).toBe(404);
  }
});

test('no path, query or header gets a 500 from a page', WITH_EFFORT, async ({ server, pages }) => {
  const encoded = awkwardText.map((value) => encodeURIComponent(value.toWellFormed()));
  const segment = weighted([1, fc.constantFrom('acme', 'x.js', '%', '%00', '%c0%ae', '..', '%2e%2e%2f')], [1, encoded]);
  const headerValue = awkwardText.map((value) => value.replace(/[^ -~]/g, '?'));

  const requests = fc.record({
    segments: fc.array(segment, { minLength: 3, maxLength: 3 }),
    query: encoded,
    headers: fc.dictionary(fc.constantFrom(...HEADERS), headerValue, { maxKeys: 3 }),
  });

  // The files of the build all have one handler.
  const distinct = pages.filter(({ path }) => !/\/chunks\/[^:]/.test(path));

  await checkProperty(
    requests,
    async ({ segments, query, headers }) => {
      for (const page of distinct) {
        const values = [...segments];
        const path = `${page.path.replace(/:\w+/g, () => values.shift())}?${query}`;

        expect((await send(server, path, { headers })).status, path).toBeLessThan(500);
      }
    },
    { runs: 15 },
  );

  expect(server.logLines.filter((line) => line.includes('"request failed"'))).toEqual([]);
});
