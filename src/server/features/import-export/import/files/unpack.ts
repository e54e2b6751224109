import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { firstBytes, type Bytes } from './bytes.js';
import type { KnownColumns } from './columns.js';
import type { Spool } from './spool.js';
import { TextFile, unreadable } from './text-file.js';

const GZIP = '1f8b';
const ZIP = '504b0304';

/** How the kinds of compression begin that Django and database tools also write, and that are not read. */
const OTHER_COMPRESSIONS = { bzip2: '425a68', xz: 'fd377a58', lzma: '5d0000', zstd: '28b52ffd' };

export interface Unpacked {
  text: TextFile;
  /** About what in the file was left unread. */
  warnings: string[];
}

/** The text of a file that may be compressed, or a workbook. */
export async function unpack(packed: Bytes, spool: Spool, known: KnownColumns, encoding?: string): Promise<Unpacked> {
  const beginsWith = async (bytes: Bytes, hex: string) => (await firstBytes(bytes, 4)).toString('hex').startsWith(hex);
  const bytes = (await beginsWith(packed, GZIP)) ? await gunzip(packed, spool) : packed;

  for (const [name, hex] of Object.entries(OTHER_COMPRESSIONS)) {
    if (await beginsWith(bytes, hex)) {
      throw unreadable(`The file is compressed with ${name}, and only gzip is read. Unpack it first.`);
    }
  }

  if (!(await beginsWith(bytes, ZIP))) {
    return { text: await TextFile.open(bytes, encoding), warnings: [] };
  }

  const { workbookAsCsv } = await import('./xlsx/workbook.js');
  const { csv, warnings } = await workbookAsCsv(bytes, spool, known);

  return { text: await TextFile.open(csv, 'utf8'), warnings };
}

async function gunzip(packed: Bytes, spool: Spool): Promise<Bytes> {
  const offset = spool.size;

  try {
    await pipeline(packed.read(), createGunzip({ chunkSize: 64 * 1024 }), async (chunks) => {
      for await (const chunk of chunks) {
        spool.append(chunk);
      }
    });
  } catch (error) {
    const isDamaged = error instanceof Error && 'code' in error && String(error.code).startsWith('Z_');

    throw isDamaged ? unreadable('The file is compressed with gzip, but is damaged or cut short.') : error;
  }

  return spool.since(offset);
}
