import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { ApiError } from '../../../../platform/http/api-error.js';

export type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'utf32le' | 'utf32be' | 'win1252';

const MARKS: [hex: string, Encoding][] = [
  ['fffe0000', 'utf32le'],
  ['0000feff', 'utf32be'],
  ['fffe', 'utf16le'],
  ['feff', 'utf16be'],
];

const CONTAINERS: [hex: string, string][] = [
  ['504b0304', 'a workbook or a ZIP archive. Save it as CSV, or unpack it'],
  ['d0cf11e0', 'an Excel workbook. Save it as CSV'],
  ['1f8b', 'compressed with gzip. Unpack it'],
];

export async function detectEncoding(path: string): Promise<Encoding> {
  const head = await buffer(createReadStream(path, { end: 1023 }));
  const beginsWith = ([hex]: [string, string]) => head.toString('hex', 0, 4).startsWith(hex);
  const container = CONTAINERS.find(beginsWith);

  if (container) {
    throw new ApiError('invalid_argument', `The file is ${container[1]} first.`);
  }

  return MARKS.find(beginsWith)?.[1] ?? unmarkedUtf16(head) ?? narrowEncodingOf(path);
}

/** Headers and keys are ASCII, so every other byte is zero. */
function unmarkedUtf16(head: Buffer): Encoding | undefined {
  const isZeroAt = (parity: number) =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length > head.length / 4;

  if (isZeroAt(1)) {
    return 'utf16le';
  }

  return isZeroAt(0) ? 'utf16be' : undefined;
}

/** Reads all of the file: its first accent may be in its last row. */
async function narrowEncodingOf(path: string): Promise<Encoding> {
  if (await isUtf8(path)) {
    return 'utf8';
  }

  const decoder = new TextDecoder();
  let [sound, broken, line, firstBrokenLine] = [0, 0, 1, 0];

  for await (const bytes of createReadStream(path)) {
    const text = decoder.decode(bytes, { stream: true });

    for (const [run] of text.matchAll(/\n|\uFFFD+|[\u0080-\uFFFC]/g)) {
      if (run === '\n') {
        line += 1;
      } else if (!run.startsWith('\uFFFD')) {
        sound += 1;
      } else if (run.length < 4) {
        broken += 1;
        firstBrokenLine ||= line;
      } else {
        // Western names never have four accents in a row. Cyrillic, Greek and East Asian code pages do.
        throw ambiguous(`Line ${line} is in an encoding other than UTF-8, UTF-16 or Windows-1252`);
      }
    }
  }

  // A pair of Windows-1252 characters is now and then valid UTF-8 by chance.
  if (sound * 50 > broken) {
    throw ambiguous(`The file mixes encodings: line ${firstBrokenLine || line} is not UTF-8, and other text is`);
  }

  return 'win1252';
}

async function isUtf8(path: string): Promise<boolean> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  const accepts = (bytes?: Buffer) => {
    try {
      decoder.decode(bytes, { stream: bytes !== undefined });

      return true;
    } catch {
      return false;
    }
  };

  for await (const bytes of createReadStream(path)) {
    if (!accepts(bytes)) {
      return false;
    }
  }

  return accepts();
}

function ambiguous(cause: string): ApiError {
  return new ApiError('invalid_argument', `${cause}. Save the file as UTF-8.`);
}
