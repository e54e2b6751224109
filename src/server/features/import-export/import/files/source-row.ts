/** One row of a file: its value, or why it has none. */
export type SourceRow<Value = unknown> =
  | {
      row: number;
      value: Value;
      /** For a row with a wrong number of cells: words any problem of its values, of which that is the likely cause. */
      blame?: (problem: string) => string;
      warnings?: string[];
    }
  | { row: number; problem: string };

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Undefined for text that is not JSON. The parser's own message would quote the text, which may hold a secret. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
