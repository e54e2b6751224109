import { readFile } from 'node:fs/promises';
import { ApiError } from '../../platform/http/api-error.js';
import type { Drawing, DrawingResult } from './draw-upload.js';
import { readPicture } from './read-image.js';
import { makeIcons, makeLogo, makeScreenshot, type Rendition } from './renditions.js';

// The process that `drawUpload` starts. Its arguments are the file's path and what to draw. It prints the result as JSON.

async function draw(path: string, drawing: Drawing): Promise<Rendition[]> {
  const picture = await readPicture(await readFile(path));

  switch (drawing.purpose) {
    case 'icon':
      return makeIcons(picture, drawing.backgroundColor);
    case 'logo':
      return makeLogo(picture);
    case 'screenshot':
      return [await makeScreenshot(picture)];
  }
}

function toRefusal(error: unknown): DrawingResult {
  if (!(error instanceof ApiError)) {
    throw error;
  }

  return { code: error.code, message: error.message };
}

const [path = '', drawing = ''] = process.argv.slice(2);
const result: DrawingResult = await draw(path, JSON.parse(drawing)).then((files) => ({ files }), toRefusal);

process.stdout.write(JSON.stringify(result));
