import type { IncomingMessage } from 'node:http';
import type { Metadata, Sharp } from 'sharp';
import { ApiError } from '../../platform/http/api-error.js';
import { receiveUpload, type Upload } from '../../platform/http/upload.js';
import { decodingMemory } from './decoding-memory.js';
import { unsupportedFormat } from './image-format.js';
import { withoutPngText } from './png-text.js';

const MAX_MEBIBYTES = 5;
const MAX_MEGAPIXELS = 25;
const MAX_DECODING_MEBIBYTES = 240;

const FORMATS = ['png', 'jpeg', 'webp', 'gif'];

/** An image that is not decoded yet. */
export interface Picture {
  /** Upright. */
  width: number;
  height: number;
  /** A pipeline that shrinks it to fit while it decodes: eight bits a channel, upright, with none of the file's metadata. */
  within(width: number, height: number): Sharp;
}

/** Call it after the route's guard has passed, and hand the result to `drawUpload`. */
export function receivePicture(request: IncomingMessage): Promise<Upload> {
  return receiveUpload(request, MAX_MEBIBYTES);
}

/** Reads the header, and refuses an image that is too large to decode. */
export async function readPicture(bytes: Buffer): Promise<Picture> {
  // On first use: libvips takes memory that a server with no uploads should not pay for.
  const { default: sharp } = await import('sharp');

  const file = withoutPngText(bytes);

  sharp.cache(false);

  // Each thread holds rows of its own.
  sharp.concurrency(1);

  const header = await sharp(file, { limitInputPixels: false })
    .metadata()
    .catch(() => undefined);

  if (!header || !FORMATS.includes(header.format)) {
    throw unsupportedFormat(header?.format.toUpperCase());
  }

  const { width, height } = header.autoOrient;

  // A small file can unpack to gigabytes.
  if (width * height > MAX_MEGAPIXELS * 1_000_000) {
    throw new ApiError(
      'payload_too_large',
      `The image is ${width} × ${height} pixels, more than the limit of ${MAX_MEGAPIXELS} megapixels.`,
    );
  }

  const within = (maxWidth: number, maxHeight: number): Sharp => {
    const scale = Math.min(1, maxWidth / width, maxHeight / height);

    requireMemoryFor(header, width * height * scale ** 2);

    return sharp(file, { autoOrient: true, failOn: 'error' })
      .resize(maxWidth, maxHeight, { fit: 'inside', withoutEnlargement: true })
      .toColourspace('srgb');
  };

  return { width, height, within };
}

function requireMemoryFor(header: Metadata, outputPixels: number): void {
  const needed = Math.ceil(decodingMemory(header, outputPixels) / 2 ** 20);

  if (needed <= MAX_DECODING_MEBIBYTES) {
    return;
  }

  const remedies = [
    'with fewer pixels',
    ...(header.depth === 'ushort' ? ['with 8 bits a channel'] : []),
    ...(header.isProgressive ? ['not interlaced or progressive'] : []),
  ];

  throw new ApiError(
    'payload_too_large',
    `The image needs ${needed} MiB of memory to decode, more than the limit of ${MAX_DECODING_MEBIBYTES} MiB. ` +
      `Save it ${remedies.join(', or ')}.`,
  );
}
