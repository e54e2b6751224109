import { readFile } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import type { Sharp } from 'sharp';
import { ApiError } from '../http/api-error.js';
import { receiveUpload } from '../http/upload.js';

const MAX_MEBIBYTES = 5;
const MAX_MEGAPIXELS = 25;

/** No SVG: it is a program as much as a picture, and a small one can take minutes to draw. */
const FORMATS = ['png', 'jpeg', 'webp', 'gif'];

/** Eight bits a channel, upright, and with none of the file's metadata. */
export interface Picture {
  width: number;
  height: number;
  /** A new pipeline over it. */
  open(): Sharp;
}

/** Call it after the route's guard has passed. */
export async function receivePicture(request: IncomingMessage): Promise<Picture> {
  const upload = await receiveUpload(request, MAX_MEBIBYTES);

  try {
    return await readPicture(await readFile(upload.path));
  } finally {
    await upload.discard();
  }
}

/** Judges a file by its content, whatever its name or type claims. */
export async function readPicture(file: Buffer): Promise<Picture> {
  // On first use: libvips takes memory that a server with no uploads should not pay for.
  const { default: sharp } = await import('sharp');

  sharp.cache(false);

  if (file.length === 0) {
    throw new ApiError('invalid_argument', 'The file is empty.');
  }

  const header = await sharp(file, { limitInputPixels: false })
    .metadata()
    .catch(() => undefined);

  if (!header || !FORMATS.includes(header.format)) {
    const finding = header ? `is in the format ${header.format.toUpperCase()}` : 'is not an image';

    throw new ApiError('unsupported_media_type', `The file ${finding}. Use PNG, JPEG, WebP or GIF.`);
  }

  const { width, height } = header.autoOrient;

  // A small file can unpack to gigabytes.
  if (width * height > MAX_MEGAPIXELS * 1_000_000) {
    throw new ApiError(
      'payload_too_large',
      `The image is ${width} × ${height} pixels, more than the limit of ${MAX_MEGAPIXELS} megapixels.`,
    );
  }

  const { data, info } = await sharp(file, { autoOrient: true, failOn: 'error' })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true })
    .catch(() => {
      throw new ApiError('invalid_argument', 'The image is damaged or cut short.');
    });

  return { width, height, open: () => sharp(data, { raw: { width, height, channels: info.channels } }) };
}
