import type { Widget } from '../widget.js';

// A text's English wording is its key, so that a host can override it by what it sees. @lit/localize keys by hash, and can
// be configured only once in a bundle, which would take it from a host that uses it too.

/** A text with values in it. Its key has `{0}`, `{1}` and so on in their places. */
export interface Phrase {
  key: string;
  values: unknown[];
}

export function str(parts: TemplateStringsArray, ...values: unknown[]): Phrase {
  return { key: parts.reduce((key, part, index) => `${key}{${index - 1}}${part}`), values };
}

/** A text in the host's own words, else in the page's language, else as it is. */
export function msg(text: string | Phrase): string {
  const { key, values } = typeof text === 'string' ? { key: text, values: [] } : text;
  const widget: Widget | undefined = Reflect.get(window, Symbol.for('ailita.widget'));
  const wordings = [widget?.client.config.texts?.[key], widget?.language.texts[key]];
  const wording = wordings.find((candidate) => typeof candidate === 'string') ?? key;

  return wording.replace(/{(\d)}/g, (place, index) => String(values[index] ?? place));
}
