import { posix } from 'node:path';
import type { Bytes } from '../bytes.js';
import type { KnownColumns } from '../columns.js';
import { excerpt } from '../excerpt.js';
import type { Spool } from '../spool.js';
import { Archive, notAWorkbook } from './archive.js';
import { cellReader } from './cell-values.js';
import { SheetWriter } from './sheet.js';

const MAX_SHEETS = 1000;
const MAX_NAME_LENGTH = 200;

interface Sheet {
  name: string;
  relationship: string;
  path?: string;
}

/** The first visible sheet that has a column of email addresses, or else the first. */
export async function workbookAsCsv(
  bytes: Bytes,
  spool: Spool,
  known: KnownColumns,
): Promise<{ csv: Bytes; warnings: string[] }> {
  const archive = await Archive.open(bytes, spool);
  const { sheets, epoch } = await readContents(archive);
  const readCell = await cellReader(archive, spool, epoch);
  let chosen: { name: string; csv: Bytes } | undefined;

  for (const { name, path = '' } of sheets) {
    const [offset, writer] = [spool.size, new SheetWriter(spool, readCell, known)];

    if ((await archive.read(path, writer)) && (writer.hasEmailHeading || !chosen)) {
      chosen = { name, csv: spool.since(offset) };
    }

    if (writer.hasEmailHeading) {
      break;
    }
  }

  if (!chosen) {
    throw notAWorkbook();
  }

  const others = sheets.filter(({ name }) => name !== chosen.name).map(({ name }) => `"${name}"`);
  const warning = `Only the sheet "${chosen.name}" is read, and not ${others.join(', ')}.`;

  return { csv: chosen.csv, warnings: others.length > 0 ? [warning] : [] };
}

/** The visible sheets in the order of their tabs, and the day from which dates are counted. */
async function readContents(archive: Archive): Promise<{ sheets: Sheet[]; epoch: number }> {
  const sheets: Sheet[] = [];
  const short = (text = '') => excerpt(text, MAX_NAME_LENGTH);
  let epoch = Date.UTC(1899, 11, 30);

  await archive.read('xl/workbook.xml', {
    open(name, attributes) {
      const { date1904, state = 'visible' } = attributes;
      const relationship = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];

      if (name === 'workbookPr' && (date1904 === '1' || date1904 === 'true')) {
        epoch = Date.UTC(1904, 0, 1);
      } else if (name === 'sheet' && state === 'visible' && sheets.length < MAX_SHEETS) {
        sheets.push({ name: short(attributes.name), relationship: short(relationship) });
      }
    },
  });

  await archive.read('xl/_rels/workbook.xml.rels', {
    open(_, { Id, Target }) {
      const sheet = sheets.find(({ relationship }) => relationship === Id);

      if (sheet) {
        sheet.path = posix.resolve('/xl', short(Target)).slice(1);
      }
    },
  });

  return { sheets, epoch };
}
