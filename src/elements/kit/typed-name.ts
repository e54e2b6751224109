/** A name copied from a contacts app comes wrapped in direction controls, which nobody sees and the server refuses. */
export function typedName(text: string): string {
  return text.replace(/[\u202a-\u202e\u2066-\u2069]/g, '');
}
