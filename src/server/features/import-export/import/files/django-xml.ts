import { MAX_ENTRY_LENGTH, MAX_ENTRY_TOKENS } from './limits.js';
import type { SourceRow } from './source-row.js';
import type { TextFile } from './text-file.js';
import { xmlReader } from './xml.js';

/** The objects of Django's `dumpdata --format xml`, in the shape that its JSON has. */
export async function* djangoXmlRows(file: TextFile): AsyncGenerator<SourceRow> {
  const finished: SourceRow[] = [];
  let [row, depth, length, tags] = [0, 0, 0, 0];
  let entry: { model?: string; pk?: string; fields: Record<string, unknown> } = { fields: {} };
  let field = '';
  /** What a field refers to, such as a member's groups. */
  let related: string[] = [];

  const isTooLarge = () => length > MAX_ENTRY_LENGTH || tags > MAX_ENTRY_TOKENS;

  const write = xmlReader({
    open(_, { model, pk, name = '' }) {
      [depth, tags, length] = [depth + 1, tags + 1, length + name.length + (pk?.length ?? 0)];

      if (depth === 2) {
        [entry, length, tags] = [{ model, pk, fields: {} }, 0, 0];
      } else if (depth === 3) {
        [field, related] = [name, []];
      } else if (pk && !isTooLarge()) {
        related.push(pk);
      }
    },

    close(name, text) {
      [depth, length] = [depth - 1, length + text.length];

      if (depth === 1) {
        row += 1;
        finished.push(
          isTooLarge() ? { row, problem: 'The entry is too large to be one member.' } : { row, value: entry },
        );
      } else if (depth === 2 && !isTooLarge()) {
        entry.fields[field] = related.length > 0 ? related : text.trim();
      } else if (name === 'natural' && !isTooLarge()) {
        related.push(text);
      }
    },
  });

  for await (const chunk of file.chunks()) {
    write(chunk);
    yield* finished.splice(0);
  }

  write(null);
}
