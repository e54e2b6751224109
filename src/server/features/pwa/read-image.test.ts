import sharp from 'sharp';
import { atOnce, expect, refusal, test } from '../../testing/fixtures.js';
import { craftedPng, plainImage } from '../../testing/test-images.js';

async function uploaderFor(tenant) {
  const key = await tenant.backEnd();

  return (path, file) => key('POST', `/merchants/${tenant.id}${path}`, file);
}

async function download(url) {
  const image = sharp(Buffer.from(await (await fetch(url)).arrayBuffer()));
  const { width, height, depth } = await image.metadata();
  const [red, green, blue] = await image.raw().toBuffer();

  return { width, height, depth, isTeal: red < 40 && Math.abs(green - 118) < 25 && Math.abs(blue - 110) < 25 };
}

test('every kind of image comes out upright, in its colours and with eight bits a channel', async ({ tenant }) => {
  const upload = await uploaderFor(tenant);
  const [wide, tall] = [await plainImage(800, 400), await plainImage(400, 800)];
  const frames = [wide, await plainImage(800, 400, 'red')];

  for (const [name, image] of Object.entries({
    'interlaced 16-bit PNG': sharp(wide).toColourspace('rgb16').png({ progressive: true }),
    'progressive CMYK JPEG': sharp(wide).withIccProfile('cmyk').toColourspace('cmyk').jpeg({ progressive: true }),
    'JPEG on its side': sharp(tall).withMetadata({ orientation: 6 }).jpeg(),
    'animated WebP': sharp(frames, { join: { animated: true } }).webp({ effort: 0 }),
    'animated GIF': sharp(frames, { join: { animated: true } }).gif({ effort: 1 }),
  })) {
    const file = await image.toBuffer();
    const { logoUrl } = (await upload('/logo', file)).body;
    const { screenshots } = (await upload('/pwa/screenshots', file)).body;

    expect([await download(logoUrl), await download(screenshots.at(-1).url)], name).toEqual([
      { width: 320, height: 160, depth: 'uchar', isTeal: true },
      { width: 800, height: 400, depth: 'uchar', isTeal: true },
    ]);
  }
});

test('an image that takes too much memory to decode is refused, and the next has its turn', async ({ tenant }) => {
  const upload = await uploaderFor(tenant);
  const files = [
    craftedPng({ width: 500_000, height: 2 }),
    'Plain text',
    craftedPng({ width: 64, height: 64, comments: [1000] }),
  ];

  expect(await atOnce(3, (index) => upload('/logo', files[index]))).toMatchObject([
    refusal(413, 'payload_too_large', { message: expect.stringContaining('limit of 240 MiB') }),
    refusal(415, 'unsupported_media_type'),
    { status: 200 },
  ]);
});
