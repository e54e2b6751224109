import type { Readable } from 'node:stream';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { ApiError } from '../../../../../platform/http/api-error.js';
import type { Bytes } from '../bytes.js';
import type { Spool } from '../spool.js';
import { unreadable } from '../text-file.js';
import { xmlReader, type XmlListener } from '../xml.js';

const MAX_ENTRIES = 10_000;
const MAX_NAME_LENGTH = 200;

/** A sheet's XML is several times as long as its text. */
const XML_PER_TEXT = 8;

class BytesReader extends yauzl.RandomAccessReader {
  constructor(private readonly bytes: Bytes) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return this.bytes.read(start, end);
  }
}

export function notAWorkbook(): ApiError {
  return unreadable(
    'The file is a ZIP archive, but no .xlsx workbook, or a damaged one. Save it as CSV, or unpack it.',
  );
}

/** The ZIP archive that a workbook is. */
export class Archive {
  #unpackedSize = 0;

  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: Map<string, Entry>,
    private readonly spool: Spool,
  ) {}

  static async open(bytes: Bytes, spool: Spool): Promise<Archive> {
    const entries = new Map<string, Entry>();

    try {
      const zip = await yauzl.fromRandomAccessReaderPromise(new BytesReader(bytes), bytes.size, { autoClose: false });

      if (zip.entryCount > MAX_ENTRIES) {
        throw notAWorkbook();
      }

      for await (const entry of zip.eachEntry()) {
        if (entry.fileNameLength + entry.extraFieldLength + entry.fileCommentLength <= 2 * MAX_NAME_LENGTH) {
          entries.set(entry.fileName.toLowerCase(), entry);
        }
      }

      return new Archive(zip, entries, spool);
    } catch {
      throw notAWorkbook();
    }
  }

  /** Streams one part through the listener. False if the archive has no such part. */
  async read(path: string, listener: XmlListener): Promise<boolean> {
    const entry = this.entries.get(path.toLowerCase());

    if (!entry) {
      return false;
    }

    // The library fails a part that is longer than it says.
    this.#unpackedSize += entry.uncompressedSize;
    this.spool.requireRoom(this.#unpackedSize, XML_PER_TEXT);

    const [write, decoder] = [xmlReader(listener), new TextDecoder()];

    for await (const chunk of this.#chunksOf(entry)) {
      write(decoder.decode(chunk, { stream: true }));
    }

    write(null);

    return true;
  }

  async *#chunksOf(entry: Entry): AsyncGenerator<Buffer> {
    try {
      yield* await this.zip.openReadStreamPromise(entry);
    } catch {
      throw notAWorkbook();
    }
  }
}
