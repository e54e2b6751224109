import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { ApiError } from '../../platform/http/api-error.js';

/** Enough for the comments and declarations that come before an SVG's first element. */
const HEAD_BYTES = 4096;

const ACCEPTED = /^(\x89PNG|\xff\xd8\xff|GIF8|RIFF.{4}WEBP)/s;

/** Formats that people try, so that the error can name them. SVG is a program as much as a picture, and can take minutes to draw. */
const REFUSED = { SVG: /<svg/, TIFF: /^(II[*+]|MM.[*+])/s, HEIF: /^.{4}ftyp/s };

/** Judges a file by its first bytes, whatever its name or type claims. A wrong file thus costs no process, and meets no decoder. */
export async function requireImageFormat(path: string): Promise<void> {
  const head = (await buffer(createReadStream(path, { end: HEAD_BYTES - 1 }))).toString('latin1');

  if (head === '') {
    throw new ApiError('invalid_argument', 'The file is empty.');
  }

  if (!ACCEPTED.test(head)) {
    throw unsupportedFormat(Object.entries(REFUSED).find(([, signature]) => signature.test(head))?.[0]);
  }
}

export function unsupportedFormat(format?: string): ApiError {
  const finding = format ? `is in the format ${format}` : 'is not an image';

  return new ApiError('unsupported_media_type', `The file ${finding}. Use PNG, JPEG, WebP or GIF.`);
}
