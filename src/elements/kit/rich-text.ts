import { msg, type Phrase } from './texts.js';

/** A sentence whose values are templates. They go where its language puts them, and the wording stays text. */
export function richMsg({ key, values }: Phrase): unknown[] {
  return msg(key)
    .split(/\u2068?{(\d)}\u2069?/)
    .map((part, index) => (index % 2 ? values[Number(part)] : part));
}
