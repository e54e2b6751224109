import { readFileSync } from 'node:fs';
import { brotliCompressSync } from 'node:zlib';
import { DAY, expect, test } from '../../testing/fixtures.js';

const built = (name) => readFileSync(`dist/cdn/${name}`, 'utf8');

test('the script is the same bytes for every tenant, compressed as the browser allows', async ({ server }) => {
  const encodings = { 'gzip, deflate, br': 'br', gzip: 'gzip', 'br;q=0, gzip': 'gzip', identity: null };

  for (const path of ['/t/acme/ailita.js', '/t/unknown/ailita.js', '/ailita.js']) {
    for (const [accepted, chosen] of Object.entries(encodings)) {
      const response = await fetch(server.url + path, { headers: { 'Accept-Encoding': accepted } });

      expect(response.headers.get('Content-Encoding')).toBe(chosen);
      expect(await response.text()).toBe(built('ailita.js'));
    }
  }
});

test('the script is cached briefly and revalidated, and its chunks for good', async ({ server }) => {
  const [chunk] = JSON.parse(readFileSync('dist/chunks.json', 'utf8')).login;
  const script = await fetch(`${server.url}/t/acme/ailita.js`);
  const revalidated = await fetch(script.url, { headers: { 'If-None-Match': script.headers.get('ETag') } });

  expect(Object.fromEntries(script.headers)).toMatchObject({
    'content-type': 'text/javascript; charset=utf-8',
    'cache-control': 'public, max-age=300',
    'access-control-allow-origin': '*',
    'x-content-type-options': 'nosniff',
    vary: 'Accept-Encoding',
  });
  expect(revalidated.status).toBe(304);
  expect(Object.fromEntries((await fetch(`${server.url}/t/acme/${chunk}`)).headers)).toMatchObject({
    'cache-control': 'public, max-age=31536000, immutable',
    'access-control-allow-origin': '*',
  });
});

test('what was not built is not found, and that is not cached', async ({ server }) => {
  for (const path of ['/chunks/login-old.js', '/chunks/..%2F..%2Fchunks.json', '/dev/inbox', '/dev/inbox.json']) {
    const response = await fetch(server.url + path);

    expect([path, response.status, response.headers.get('Cache-Control')]).toEqual([path, 404, 'no-store']);
  }
});

test('the types are served', async ({ server }) => {
  const response = await fetch(`${server.url}/ailita.d.ts`);

  expect(response.headers.get('Access-Control-Allow-Origin')).toBe('*');
  expect(await response.text()).toBe(built('ailita.d.ts'));
});

test('each tenant publishes a public key of its own', async ({ tenant, server }) => {
  const read = async (url) => (await fetch(url)).json();
  const key = await read(`${tenant.issuer}/public_key.json`);

  expect(Object.keys(key)).toEqual(['kty', 'crv', 'x', 'y', 'alg', 'kid']);
  expect(await read(`${tenant.issuer}/.well-known/jwks.json`)).toEqual({ keys: [{ ...key, use: 'sig' }] });
  expect((await read(`${(await server.createTenant()).issuer}/public_key.json`)).x).not.toBe(key.x);
  expect(await read(`${server.url}/t/nope/public_key.json`)).toMatchObject({ error: 'unknown_tenant' });
});

test("the hosted page shows the tenant's name as text, and cannot be framed", async ({ tenant }) => {
  await tenant.configure({ name: '<script>alert(1)</script>' });

  const response = await fetch(tenant.issuer);

  expect(response.url).toBe(`${tenant.issuer}/`);
  expect(response.headers.get('Content-Security-Policy')).toContain("frame-ancestors 'none'");
  expect(await response.text()).toContain('<h1>&lt;script&gt;alert(1)&lt;/script&gt;</h1>');
});

test("another build's chunks are served for 30 days after it last ran, and this build's are kept for the others", async ({
  server,
}) => {
  const { db, clock } = server.services;
  const [own] = JSON.parse(readFileSync('dist/chunks.json', 'utf8')).login;
  const storedOwn = () => db.selectFrom('chunks').selectAll().where('name', '=', own.replace('chunks/', '')).execute();
  const get = (encoding) =>
    fetch(`${server.url}/t/acme/chunks/login-earlier.js?try=1`, { headers: { 'Accept-Encoding': encoding } });

  // As a node of that build left it, at the same time as this one stored its own.
  const [{ expiresAt }] = await storedOwn();
  const content = brotliCompressSync('export const earlier = true;').toString('base64');

  await db.insertInto('chunks').values({ name: 'login-earlier.js', content, expiresAt }).execute();

  clock.advance(30 * DAY);
  await server.running.runBackgroundWork();

  for (const encoding of ['br', 'gzip', 'identity']) {
    const response = await get(encoding);

    expect(await response.text()).toBe('export const earlier = true;');
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-type': 'text/javascript; charset=utf-8',
      'cache-control': 'public, max-age=31536000, immutable',
      'access-control-allow-origin': '*',
    });
  }

  clock.advance(2 * DAY);
  await server.running.runBackgroundWork();

  expect((await get('br')).status).toBe(404);
  expect((await storedOwn())[0].content).toBe(readFileSync(`dist/cdn/${own}.br`, 'base64'));
});
