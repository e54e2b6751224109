import type { IncomingMessage } from 'node:http';
import { ApiError } from './api-error.js';

export const JSON_TYPE = 'application/json';
export const FORM_TYPE = 'application/x-www-form-urlencoded';

export type BodyType = typeof JSON_TYPE | typeof FORM_TYPE;

const MAX_BODY_BYTES = 64 * 1024;

/** Reads a request's body as the type that the route takes. No body at all reads as an empty object. */
export async function readBody(request: IncomingMessage, type: BodyType): Promise<unknown> {
  const bytes = await readBytes(request);

  if (bytes.length === 0) {
    return {};
  }

  if (request.headers['content-type']?.split(';')[0]?.trim().toLowerCase() !== type) {
    throw new ApiError('unsupported_media_type', `Send the body with Content-Type: ${type}.`);
  }

  return type === JSON_TYPE ? parseJson(bytes) : Object.fromEntries(new URLSearchParams(bytes.toString()));
}

/** Counts as it reads, since a chunked body declares no length. */
function readBytes(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;

    const refuseSize = () => reject(new ApiError('payload_too_large', 'The body is larger than the limit of 64 KiB.'));
    const refuseFragment = () => reject(new ApiError('invalid_argument', 'The body was cut short.'));

    if (Number(request.headers['content-length']) > MAX_BODY_BYTES) {
      return refuseSize();
    }

    if (request.destroyed) {
      return refuseFragment();
    }

    request.on('data', (chunk: Buffer) => {
      size += chunk.length;

      if (size > MAX_BODY_BYTES) {
        refuseSize();
      } else {
        chunks.push(chunk);
      }
    });
    request.on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', refuseFragment);
  });
}

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    // The parser's own message quotes the body, which may hold a password.
    throw new ApiError('invalid_json', 'The body is not valid JSON in UTF-8.');
  }
}
