import type { Sharp } from 'sharp';
import type { ImageRow } from '../../platform/db/pwa-schema.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { Picture } from './read-image.js';

/** One file that is made from an upload. What was uploaded is never served itself. */
export type Rendition = Pick<ImageRow, 'name' | 'type' | 'width' | 'height' | 'content'>;

export const APPLE_ICON = 'apple-180.png';

/** The others are made from this one again when the background changes. */
export const LARGEST_ICON = 'icon-512.png';

const ICON_SIZES = [48, 96, 144, 192, 384, 512];
const MASKABLE_SIZES = [192, 512];
const SMALLEST_ICON_UPLOAD = 192;

/** An upload is decoded once, at twice the largest icon's size, and every icon is made from that. */
const WORKING_SIZE = 1024;

const CLEAR = '#00000000';

/** Chromium leaves a screenshot out of its prompt unless it is within these. */
const SCREENSHOT = { minSide: 320, maxSide: 3840, maxRatio: 2.3 };

export async function makeLogo(picture: Picture): Promise<Rendition[]> {
  return [await render('logo.png', picture.within(640, 160).ensureAlpha().png())];
}

export async function makeIcons(picture: Picture, backgroundColor: string): Promise<Rendition[]> {
  if (Math.max(picture.width, picture.height) < SMALLEST_ICON_UPLOAD) {
    throw refuse(picture, `An icon needs at least ${SMALLEST_ICON_UPLOAD} on a side, and is best at 512`);
  }

  const open = await decodeOnce(picture);
  const { isOpaque } = await open().resize(64, 64, { fit: 'fill' }).stats();
  const [r = 0, g = 0, b = 0] = await open().extract({ left: 0, top: 0, width: 1, height: 1 }).raw().toBuffer();

  // An icon that fills its square goes on in its own colour. One with a shape stands on the app's background.
  const ground = isOpaque ? { r, g, b } : backgroundColor;

  const onGround = (size: number, share: number) => {
    const margin = Math.round((size * (1 - share)) / 2);

    return open()
      .flatten({ background: ground })
      .resize(size - 2 * margin, size - 2 * margin, { fit: 'contain', background: ground })
      .extend({ top: margin, bottom: margin, left: margin, right: margin, background: ground })
      .png();
  };

  const asItIs = (size: number) => open().resize(size, size, { fit: 'contain', background: CLEAR }).png();

  const pipelines: [string, Sharp][] = [
    ...ICON_SIZES.map((size): [string, Sharp] => [`icon-${size}.png`, asItIs(size)]),
    // A launcher may cut away all but a circle of four fifths, which holds a whole square of 0.56.
    ...MASKABLE_SIZES.map((size): [string, Sharp] => [`maskable-${size}.png`, onGround(size, isOpaque ? 0.8 : 0.56)]),
    // iOS paints black whatever is transparent.
    [APPLE_ICON, onGround(180, isOpaque ? 1 : 0.8)],
  ];

  const icons: Rendition[] = [];

  // One at a time, since passwords are hashed on the same few threads.
  for (const [name, pipeline] of pipelines) {
    icons.push(await render(name, pipeline));
  }

  return icons;
}

export async function makeScreenshot(picture: Picture): Promise<Rendition> {
  const { minSide, maxSide, maxRatio } = SCREENSHOT;
  const [short, long] = [Math.min(picture.width, picture.height), Math.max(picture.width, picture.height)];

  if (short < minSide) {
    throw refuse(picture, `A screenshot needs at least ${minSide} on each side`);
  }

  if (long > short * maxRatio) {
    throw refuse(picture, `A screenshot's long side may be at most ${maxRatio} times its short one`);
  }

  const pipeline = picture.within(maxSide, maxSide).flatten({ background: '#ffffff' });

  return render('screenshot.jpg', pipeline.jpeg({ quality: 85 }));
}

/** Resolves with a function that gives a new pipeline over the pixels. */
async function decodeOnce(picture: Picture): Promise<() => Sharp> {
  const { default: sharp } = await import('sharp');
  const { data, info } = await run(picture.within(WORKING_SIZE, WORKING_SIZE).ensureAlpha().raw());

  return () => sharp(data, { raw: { width: info.width, height: info.height, channels: info.channels } });
}

function run(pipeline: Sharp) {
  return pipeline.toBuffer({ resolveWithObject: true }).catch(() => {
    throw new ApiError('invalid_argument', 'The image is damaged or cut short.');
  });
}

async function render(name: string, pipeline: Sharp): Promise<Rendition> {
  const { data, info } = await run(pipeline);

  return {
    name,
    type: `image/${info.format}`,
    width: info.width,
    height: info.height,
    content: data.toString('base64'),
  };
}

function refuse({ width, height }: Picture, rule: string): ApiError {
  return new ApiError('invalid_argument', `The image is ${width} × ${height} pixels. ${rule}.`);
}
