/** V8 makes a slice a view of the whole, so a few characters that are kept would keep a megabyte. This copies them. */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}

/** The start of a text from the file, for a report that outlives its row. */
export function excerpt(text: string, maxLength: number): string {
  return detach(text.length > maxLength ? `${text.slice(0, maxLength).toWellFormed()}…` : text);
}
