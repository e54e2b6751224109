import sharp from 'sharp';
import { expect, refusal, test } from '../../testing/fixtures.js';
import { discImage, plainImage } from '../../testing/test-images.js';

const HOST = 'https://shop.example.com';

async function adminOf(tenant) {
  const key = await tenant.backEnd();

  return (method, path, body) => key(method, `/merchants/${tenant.id}${path}`, body);
}

async function download(url) {
  const image = sharp(Buffer.from(await (await fetch(url)).arrayBuffer()));
  const { data, info } = await image.ensureAlpha().raw().toBuffer({ resolveWithObject: true });

  return { sizes: `${info.width}x${info.height}`, corner: data.subarray(0, 4).toString('hex') };
}

test('the kit is off until it has an icon and a start URL on the host, and then has a manifest', async ({ tenant }) => {
  const admin = await adminOf(tenant);
  const fetchManifest = () => fetch(`${tenant.issuer}/manifest.json`);

  await tenant.configure({ allowedOrigins: [HOST, 'http://plain.example.com'] });

  expect((await fetchManifest()).status).toBe(404);

  for (const [changes, field] of [
    [{ enabled: true }, 'startUrl'],
    [{ enabled: true, startUrl: HOST }, 'enabled'],
    [{ startUrl: '/app/' }, 'startUrl'],
    [{ startUrl: 'https://other.example.com/' }, 'startUrl'],
    [{ startUrl: `${tenant.issuer}/` }, 'startUrl'],
    [{ startUrl: 'http://plain.example.com/' }, 'startUrl'],
    [{ startUrl: `${HOST}/apple`, scope: `${HOST}/app` }, 'scope'],
    [{ startUrl: HOST, scope: 'https://other.example.com/' }, 'scope'],
    [{ rules: [{ path: 'assets', strategy: 'cache-first' }] }, 'rules.0.path'],
    [{ rules: [{ strategy: 'cache-first', maxEntries: 0 }] }, 'rules.0.maxEntries'],
  ]) {
    expect(Object.keys((await admin('PATCH', '/pwa', changes)).body.fields ?? {})).toEqual([field]);
  }

  await admin('POST', '/pwa/icon', await discImage());
  await admin('POST', '/pwa/screenshots', await plainImage(640, 360));
  await admin('POST', '/pwa/screenshots', await plainImage(360, 640));
  await admin('PATCH', '/pwa', { enabled: true, name: 'Shop', startUrl: `${HOST}/app`, backgroundColor: '#123456' });

  const manifest = await (await fetchManifest()).json();

  expect(manifest).toMatchObject({
    name: 'Shop',
    start_url: `${HOST}/app`,
    scope: `${HOST}/`,
    screenshots: [{ form_factor: 'wide' }, { form_factor: 'narrow' }],
  });
  expect(manifest.icons.map(({ purpose, sizes }) => `${purpose} ${sizes}`)).toEqual(
    expect.arrayContaining(['any 192x192', 'any 512x512', 'maskable 192x192', 'maskable 512x512']),
  );

  for (const { src, sizes, purpose } of manifest.icons) {
    expect(await download(src)).toEqual({ sizes, corner: purpose === 'maskable' ? '123456ff' : '00000000' });
  }

  expect(await download(`${tenant.issuer}/apple-touch-icon.png`)).toEqual({ sizes: '180x180', corner: '123456ff' });

  await tenant.configure({ allowedOrigins: [] });
  await admin('PATCH', '/pwa', { enabled: false });

  expect((await fetchManifest()).status).toBe(404);
});

test('an upload is refused with its cause, and a logo belongs to its tenant', async ({ tenant, server }) => {
  const admin = await adminOf(tenant);
  const drawing = '<svg xmlns="http://www.w3.org/2000/svg" width="512" height="512"></svg>';

  await admin('POST', '/pwa/screenshots', await plainImage(640, 360));

  for (const [path, file, status, code, cause] of [
    ['/logo', 'Plain text', 415, 'unsupported_media_type', 'not an image'],
    ['/logo', drawing, 415, 'unsupported_media_type', 'SVG'],
    [
      '/logo',
      await sharp(await plainImage(64))
        .tiff()
        .toBuffer(),
      415,
      'unsupported_media_type',
      'TIFF',
    ],
    ['/logo', 'GIF89a, and no more', 415, 'unsupported_media_type', 'not an image'],
    ['/logo', '', 400, 'invalid_argument', 'empty'],
    ['/logo', (await discImage()).subarray(0, 2000), 400, 'invalid_argument', 'damaged'],
    ['/logo', Buffer.alloc(5 * 1024 * 1024 + 1), 413, 'payload_too_large', '5 MiB'],
    ['/pwa/icon', await plainImage(5001, 5000), 413, 'payload_too_large', '25 megapixels'],
    ['/pwa/icon', await plainImage(64), 400, 'invalid_argument', '64 × 64'],
    ['/pwa/screenshots', await plainImage(1000, 320), 400, 'invalid_argument', '2.3 times'],
    ['/pwa/screenshots', await plainImage(640, 480), 400, 'invalid_argument', 'other wide screenshots'],
  ]) {
    expect(await admin('POST', path, file)).toMatchObject(
      refusal(status, code, { message: expect.stringContaining(cause) }),
    );
  }

  const grey = await sharp(await plainImage(1280, 160))
    .toColourspace('b-w')
    .jpeg()
    .toBuffer();
  const { logoUrl } = (await admin('POST', '/logo', grey)).body;

  expect((await download(logoUrl)).sizes).toBe('640x80');
  expect((await server.request('GET', `/auth/discovery?slug=${tenant.slug}`)).body.logoUrl).toBe(logoUrl);
  expect((await fetch(logoUrl.replace(tenant.issuer, (await server.createTenant()).issuer))).status).toBe(404);
});
