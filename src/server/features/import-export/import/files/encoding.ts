import iconv from 'iconv-lite';
import { ApiError, invalidField } from '../../../../platform/http/api-error.js';
import { firstBytes, type Bytes } from './bytes.js';

export type Encoding = Parameters<typeof iconv.getDecoder>[0];

const MARKS: [hex: string, Encoding][] = [
  ['fffe0000', 'utf32le'],
  ['0000feff', 'utf32be'],
  ['fffe', 'utf16le'],
  ['feff', 'utf16be'],
];

const UTF8_MARK = 'efbbbf';

/** How .xls begins, and an .xlsx that has a password. */
const OFFICE_FILE = 'd0cf11e0';

export function requireKnownEncoding(name: string): Encoding {
  // The library also knows `hex` and `base64`, which are no encodings of text.
  if (!iconv.encodingExists(name) || iconv.decode(iconv.encode('email', name), name) !== 'email') {
    throw invalidField('encoding', 'must be the name of an encoding, such as windows-1251, shift_jis or macintosh');
  }

  return name;
}

/** A byte-order mark counts before what was `given`, so that one option can serve several files. */
export async function detectEncoding(file: Bytes, given?: string): Promise<Encoding> {
  const head = await firstBytes(file, 1024);
  const beginsWith = (hex: string) => head.toString('hex', 0, 4).startsWith(hex);
  const marked = MARKS.find(([hex]) => beginsWith(hex))?.[1];

  if (beginsWith(OFFICE_FILE)) {
    throw new ApiError(
      'invalid_argument',
      'The file is an Excel workbook in the old format, or has a password. Save it as CSV, or as .xlsx without a password.',
    );
  }

  if (given && !marked && !beginsWith(UTF8_MARK)) {
    return requireReadableAs(file, given);
  }

  return marked ?? unmarkedUtf16(head) ?? narrowEncodingOf(file);
}

async function requireReadableAs(file: Bytes, name: string): Promise<Encoding> {
  const encoding = requireKnownEncoding(name);
  const decoder = iconv.getDecoder(encoding);
  let line = 1;

  // In UTF-8 the replacement character may be the file's own.
  if (/^utf-?8$/i.test(name) && (await isUtf8(file))) {
    return encoding;
  }

  for await (const bytes of file.read()) {
    const [sound = '', broken] = decoder.write(bytes).split('\uFFFD', 2);

    line += sound.split('\n').length - 1;

    if (broken !== undefined) {
      throw new ApiError('invalid_argument', `Line ${line} is not in the encoding ${name}.`);
    }
  }

  return encoding;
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
async function narrowEncodingOf(file: Bytes): Promise<Encoding> {
  if (await isUtf8(file)) {
    return 'utf8';
  }

  const decoder = new TextDecoder();
  let [sound, broken, line, firstBrokenLine] = [0, 0, 1, 0];

  for await (const bytes of file.read()) {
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

async function isUtf8(file: Bytes): Promise<boolean> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  const accepts = (bytes?: Buffer) => {
    try {
      decoder.decode(bytes, { stream: bytes !== undefined });

      return true;
    } catch {
      return false;
    }
  };

  for await (const bytes of file.read()) {
    if (!accepts(bytes)) {
      return false;
    }
  }

  return accepts();
}

function ambiguous(cause: string): ApiError {
  return new ApiError('invalid_argument', `${cause}. Save the file as UTF-8, or name its encoding (--encoding).`);
}
