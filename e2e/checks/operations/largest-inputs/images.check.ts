import sharp from 'sharp';
import { craftedPng, plainImage } from '../../../../src/server/testing/test-images.js';
import { atOnce, expect, MINUTE, refusal, test } from '../../../testing/operations/fixtures.js';
import { dryRunner, entry, MEBI } from '../../../testing/operations/large-files.js';

const PATHS = ['/pwa/icon', '/logo', '/pwa/screenshots'];

const square = (side = 5000) => sharp({ create: { width: side, height: side, channels: 4, background: '#0f766e80' } });
const deepInterlaced = (side) => square(side).toColourspace('rgb16').png({ progressive: true }).toBuffer();
const tooLarge = (cause) => refusal(413, 'payload_too_large', { message: expect.stringContaining(cause) });

/** Each upload goes to a new tenant, which has room for another screenshot. */
async function upload(server, path, file) {
  const tenant = await server.createTenant();

  return (await tenant.backEnd())('POST', `/merchants/${tenant.id}${path}`, file);
}

/** A GIF of two frames, each of which asks for the canvas before it to be kept. */
async function animatedGif() {
  const gif = await square().gif({ effort: 1 }).toBuffer();
  const frame = gif.indexOf('21f904', 'hex');

  gif[frame + 3] |= 0b1100;

  return Buffer.concat([gif.subarray(0, -1), gif.subarray(frame)]);
}

test.describe.configure({ timeout: 2 * MINUTE });

test('icon, logo and screenshot: the largest file and the most pixels, and one past each', async ({
  memoryLimited: server,
}) => {
  const [largest, tooWide, small] = [await plainImage(5000), await plainImage(5001, 5000), await plainImage(512)];
  const padded = (size) => Buffer.concat([small], size);

  for (const path of PATHS) {
    expect(await upload(server, path, largest)).toMatchObject({ status: 200 });
    expect(await upload(server, path, tooWide)).toMatchObject(tooLarge('25 megapixels'));
    expect(await upload(server, path, padded(5 * MEBI))).toMatchObject({ status: 200 });
    expect(await upload(server, path, padded(5 * MEBI + 1))).toMatchObject(tooLarge('5 MiB'));
  }

  const comments = craftedPng({ width: 512, height: 512, comments: Array(40).fill(7_000_000) });

  expect(await upload(server, '/pwa/icon', comments)).toMatchObject({ status: 200 });
  expect(await upload(server, '/logo', craftedPng({ width: 1_000_000, height: 25 }))).toMatchObject(
    tooLarge('240 MiB'),
  );
});

test('25 megapixels in every format, all at once, are shrunk or refused', async ({ memoryLimited: server }) => {
  const progressive = { progressive: true, chromaSubsampling: '4:4:4' };

  // The statuses as an icon, a logo and a screenshot.
  const cases = [
    [await deepInterlaced(5000), [413, 413, 413]],
    [craftedPng({ width: 5000, height: 5000, depth: 16 }), [200, 200, 200]],
    [await square().png({ progressive: true }).toBuffer(), [200, 200, 200]],
    [await square().jpeg(progressive).toBuffer(), [200, 200, 200]],
    [await square().withMetadata({ orientation: 6 }).jpeg().toBuffer(), [200, 200, 200]],
    [await square().webp({ lossless: true, effort: 0 }).toBuffer(), [200, 200, 413]],
    [await animatedGif(), [200, 200, 413]],
  ];

  const statusesOf = (file) => atOnce(3, async (index) => (await upload(server, PATHS[index], file)).status);

  expect(await Promise.all(cases.map(([file]) => statusesOf(file)))).toEqual(cases.map(([, statuses]) => statuses));
});

test('the image that takes the most memory, beside imports, and one past it', async ({ memoryLimited: server }) => {
  const run = await dryRunner(server);
  const [largest, past] = [await deepInterlaced(4650), await deepInterlaced(4651)];
  const wide = `"${'x'.repeat(MEBI - 100)}ł"`;
  const list = `[${Array.from({ length: 8 }, (_, name) => entry(name, `,"bio":[${Array(4).fill(wide)}]`))}]`;

  const [icons, imports] = await Promise.all([
    atOnce(3, () => upload(server, '/pwa/icon', largest)),
    atOnce(3, () => run(list)),
  ]);

  expect(icons).toMatchObject(Array(3).fill({ status: 200 }));
  expect(imports).toMatchObject(Array(3).fill({ report: { imported: 8 } }));
  expect(await upload(server, '/pwa/icon', past)).toMatchObject(tooLarge('240 MiB'));
});
