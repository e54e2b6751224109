import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { ServerErrorCode } from '../../../contract/errors.js';
import { MINUTE } from '../../platform/clock.js';
import { ApiError } from '../../platform/http/api-error.js';
import { UploadQueue, type Upload } from '../../platform/http/upload.js';
import { requireImageFormat } from './image-format.js';
import type { Rendition } from './renditions.js';

const SCRIPT = fileURLToPath(new URL('../../../../dist/server/features/pwa/drawing-process.js', import.meta.url));

/** The time keeps one file from holding up the queue. The buffer has room for a screenshot of pure noise. */
const PROCESS_OPTIONS = { timeout: MINUTE, killSignal: 'SIGKILL', maxBuffer: 64 * 1024 * 1024 } as const;

/** One at a time on a node, since one may take half of its memory. */
const images = new UploadQueue(1);

export type Drawing = { purpose: 'icon'; backgroundColor: string } | { purpose: 'logo' | 'screenshot' };

export type DrawingResult = { files: Rendition[] } | { code: ServerErrorCode; message: string };

/**
 * Makes an upload's renditions when it is its turn, and then deletes it. That happens in a process of its own, because
 * glibc does not give back what libvips frees: in the server, a few large images in a row would add up to 400 MB for good.
 */
export async function drawUpload(waiting: Upload, drawing: () => Drawing | Promise<Drawing>): Promise<Rendition[]> {
  const upload = await images.admit(waiting);

  try {
    await requireImageFormat(upload.path);

    const result = await runProcess(upload.path, await drawing());

    if ('code' in result) {
      throw new ApiError(result.code, result.message);
    }

    return result.files;
  } finally {
    await upload.discard();
  }
}

async function runProcess(path: string, drawing: Drawing): Promise<DrawingResult> {
  try {
    const args = [SCRIPT, path, JSON.stringify(drawing)];
    const { stdout } = await promisify(execFile)(process.execPath, args, PROCESS_OPTIONS);

    return JSON.parse(stdout);
  } catch (error) {
    if (error instanceof Error && 'killed' in error && error.killed) {
      throw new ApiError('payload_too_large', 'The image takes over a minute to decode. Save it with fewer pixels.');
    }

    throw error;
  }
}
