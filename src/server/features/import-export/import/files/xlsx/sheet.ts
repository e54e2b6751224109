import { DATE_COLUMNS, type KnownColumns } from '../columns.js';
import { MOST_ROWS_TO_HEADER } from '../header.js';
import { MAX_COLUMNS, MAX_ROW_LENGTH } from '../limits.js';
import type { Spool } from '../spool.js';
import type { Attributes, XmlListener } from '../xml.js';
import { notAWorkbook } from './archive.js';
import { RichText, type CellReader } from './cell-values.js';

/** As many as Excel has. */
const MAX_ROWS = 1_048_576;

const CHUNK_LENGTH = 64 * 1024;

/** Writes a sheet to the spool as CSV, with each row under its own number, so that both are read by the same rules. */
export class SheetWriter implements XmlListener {
  hasEmailHeading = false;
  readonly #text = new RichText();
  readonly #dateColumns = new Set<number>();
  #unwritten = '';
  #row = 0;
  #cells: string[] = [];
  #rowLength = 0;
  #width = 0;
  #column = 0;
  #cell: Attributes = {};

  constructor(
    private readonly spool: Spool,
    private readonly readCell: CellReader,
    private readonly known: KnownColumns,
  ) {}

  open(name: string, attributes: Attributes): void {
    if (name === 'row') {
      this.#beginRow(Number(attributes.r ?? this.#row + 1));
    } else if (name === 'c') {
      this.#cell = attributes;
      this.#column = columnIn(attributes.r) || this.#column + 1;
    } else {
      this.#text.open(name);
    }
  }

  close(name: string, text: string): void {
    if (name === 'c') {
      this.#addCell(this.readCell(this.#cell, this.#text.take(), this.#dateColumns.has(this.#column)));
    } else if (name === 'row') {
      this.#endRow();
    } else if (name === 'sheetData') {
      this.#flush();
    } else {
      this.#text.close(name, text);
    }
  }

  #beginRow(row: number): void {
    if (!Number.isInteger(row) || row <= this.#row || row > MAX_ROWS) {
      throw notAWorkbook();
    }

    this.#unwritten += '\n'.repeat(row - this.#row - 1);
    [this.#row, this.#column, this.#rowLength, this.#cells] = [row, 0, 0, []];
  }

  #addCell(value: string): void {
    if (this.#column > MAX_COLUMNS) {
      throw notAWorkbook();
    }

    if (value !== '' && this.#rowLength <= MAX_ROW_LENGTH) {
      this.#cells[this.#column - 1] = `"${value.trim().replaceAll('"', '""')}"`;
      this.#rowLength += value.length;
      this.#noteHeading(value);
    }
  }

  #noteHeading(value: string): void {
    // The width is known once the header's row has ended.
    const column = this.#width === 0 && this.#row <= MOST_ROWS_TO_HEADER && this.known.columnOf(value);

    this.hasEmailHeading ||= column === 'email';

    if (column && DATE_COLUMNS.includes(column)) {
      this.#dateColumns.add(this.#column);
    }
  }

  #endRow(): void {
    // A sheet leaves out the empty cells at a row's end, which in CSV would look like a row that is cut short.
    if (this.#cells.length > 0) {
      this.#cells.length = Math.max(this.#width, this.#cells.length);
    }

    this.#width ||= this.hasEmailHeading ? this.#cells.length : 0;
    this.#unwritten += `${this.#cells.join()}\n`;

    if (this.#unwritten.length >= CHUNK_LENGTH) {
      this.#flush();
    }
  }

  #flush(): void {
    this.spool.append(Buffer.from(this.#unwritten));
    this.#unwritten = '';
  }
}

/** 28 for `AB7`. */
function columnIn(reference = ''): number {
  const letters = /^[A-Z]{0,4}/.exec(reference)?.[0] ?? '';

  return [...letters].reduce((sum, letter) => sum * 26 + Number.parseInt(letter, 36) - 9, 0);
}
