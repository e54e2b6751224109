import { DAY, SECOND } from '../../../../../platform/clock.js';
import { isDayCount } from '../dates.js';
import { MAX_ROW_LENGTH } from '../limits.js';
import type { Spool } from '../spool.js';
import type { Attributes, XmlListener } from '../xml.js';
import type { Archive } from './archive.js';

/** Excel allows about 65,000 styles. */
const MAX_STYLES = 100_000;

const BUILT_IN_DATE_FORMAT = /^(1[4-7]|2[27-9]|3[0-6]|5[0-8])$/;

/** Gathers a cell's text from its runs, without the reading aids that Japanese Excel adds to a name. */
export class RichText implements XmlListener {
  #text = '';
  #isPhonetic = false;

  open(name: string): void {
    this.#isPhonetic ||= name === 'rPh';
  }

  close(name: string, text: string): void {
    this.#isPhonetic &&= name !== 'rPh';

    // One that is over the limit makes its row a bad one, so no more of it is needed.
    if ((name === 't' || name === 'v') && !this.#isPhonetic && this.#text.length <= MAX_ROW_LENGTH) {
      this.#text += text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
    }
  }

  take(): string {
    const text = this.#text;

    this.#text = '';

    return text;
  }
}

/** A cell as a CSV file would have it, from its attributes and what is stored in it. */
export type CellReader = (cell: Attributes, stored: string, isInDateColumn: boolean) => string;

export async function cellReader(archive: Archive, spool: Spool, epoch: number): Promise<CellReader> {
  const sharedString = await readSharedStrings(archive, spool);
  const isDateStyle = await readDateStyles(archive);

  return ({ t: type = 'n', s: style }, stored, isInDateColumn) => {
    if (stored === '') {
      return '';
    }

    if (type === 's') {
      return sharedString(Number(stored));
    }

    if (type === 'b') {
      return String(stored === '1' || stored === 'true');
    }

    // A day's number that has lost its style still counts from the workbook's own first day.
    if (type === 'n' && (isDateStyle[Number(style ?? 0)] || (isInDateColumn && isDayCount(Number(stored))))) {
      return new Date(epoch + Math.round((Number(stored) * DAY) / SECOND) * SECOND).toJSON() ?? stored;
    }

    // A phone number or an id may be stored as 1.5550100E7 or 7.0.
    return type === 'n' && /[.e]/i.test(stored) ? String(Number(stored)) : stored;
  };
}

/** Nearly all of a workbook's text is in this one list, so it is kept on disk. */
async function readSharedStrings(archive: Archive, { database }: Spool): Promise<(position: number) => string> {
  const insert = database.prepare('insert into strings values (?, ?)');
  const select = database.prepare<[number], string>('select text from strings where position = ?').pluck();
  const text = new RichText();
  let count = 0;

  database.exec('delete from strings');

  await archive.read('xl/sharedStrings.xml', {
    open: (name) => text.open(name),
    close: (name, part) => (name === 'si' ? insert.run(count++, text.take()) : text.close(name, part)),
  });

  return (position) => select.get(position) ?? '';
}

/** A date is a count of days, and only its style says so. */
async function readDateStyles(archive: Archive): Promise<boolean[]> {
  const ownDateFormats = new Set<number>();
  const styles: boolean[] = [];
  let isInCellStyles = false;

  await archive.read('xl/styles.xml', {
    open(name, { numFmtId = '', formatCode = '' }) {
      isInCellStyles ||= name === 'cellXfs';

      if (name === 'numFmt' && showsDate(formatCode) && ownDateFormats.size < MAX_STYLES) {
        ownDateFormats.add(Number(numFmtId));
      } else if (name === 'xf' && isInCellStyles && styles.length < MAX_STYLES) {
        styles.push(BUILT_IN_DATE_FORMAT.test(numFmtId) || ownDateFormats.has(Number(numFmtId)));
      }
    },
    close: (name) => (isInCellStyles &&= name !== 'cellXfs'),
  });

  return styles;
}

function showsDate(formatCode: string): boolean {
  return /[dy]/i.test(formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''));
}
