import { SaxesParser } from 'saxes';
import { MAX_ENTRY_DEPTH, MAX_ENTRY_LENGTH } from './limits.js';
import { unreadable } from './text-file.js';

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace's prefix. */
export interface XmlListener {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what stands between the tag before this one and this one. */
  close?(name: string, text: string): void;
}

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** Takes a document piece by piece, and then null. The parser expands no entities, and this bounds what it holds. */
export function xmlReader(listener: XmlListener): (piece: string | null) => void {
  const parser = new SaxesParser();
  let [depth, sinceTag, text] = [0, 0, ''];

  parser.on('text', (part) => (text += part));
  parser.on('cdata', (part) => (text += part));

  // The parser's message may quote the file.
  parser.on('error', () => {
    throw unreadable(`The file's XML is not valid, or is cut short, at line ${parser.line}.`);
  });

  parser.on('opentag', ({ name, attributes }) => {
    [depth, sinceTag, text] = [depth + 1, 0, ''];

    if (depth > MAX_ENTRY_DEPTH) {
      throw unreadable(`The file's XML is nested deeper than the limit of ${MAX_ENTRY_DEPTH} levels.`);
    }

    listener.open?.(localName(name), attributes);
  });

  parser.on('closetag', ({ name }) => {
    listener.close?.(localName(name), text);
    [depth, sinceTag, text] = [depth - 1, 0, ''];
  });

  return (piece) => {
    sinceTag += piece?.length ?? 0;

    if (sinceTag > MAX_ENTRY_LENGTH) {
      throw unreadable("The file's XML has a text or a tag that is longer than the limit of 4 MiB.");
    }

    parser.write(piece);
  };
}
