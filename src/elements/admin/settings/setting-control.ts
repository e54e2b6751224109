import type { TemplateResult } from 'lit';
import { attempt } from '../../../client/attempt.js';
import type { SettingField } from '../../../contract/administration.js';
import { toHex } from '../../kit/brand-colors.js';
import { checkbox, entriesOf, select, textArea, type Choice } from '../../kit/controls.js';
import { input } from '../pieces.js';
import { msg } from '../../kit/texts.js';

/** One setting as a form shows it. */
export interface Setting {
  /** Where it stands in the tenant, which is also how the server names it in an error. */
  path: string[];
  label: string;
  hint?: string;
  type: SettingField['type'] | 'color';
  choices?: Choice[];
}

export function nameOf({ path }: Setting): string {
  return path.join('.');
}

export function valueIn(tenant: object, { path }: Setting): unknown {
  return path.reduce(
    (parent: unknown, key) => (Object.hasOwn(Object(parent), key) ? Object(parent)[key] : undefined),
    tenant,
  );
}

/** A value as its control holds it. */
export function toText({ type }: Setting, value: unknown): string {
  switch (type) {
    case 'boolean':
      return value ? 'on' : '';
    case 'list':
      return Array.from(Object(value)).join('\n');
    case 'json':
      return JSON.stringify(value, null, 2);
    case 'color':
      return toHex(String(value)) ?? '';
    default:
      return String(value ?? '');
  }
}

/** Undefined if the text is no value of the setting's type. */
export function fromText({ type }: Setting, text: string): unknown {
  switch (type) {
    case 'boolean':
      return text !== '';
    case 'list':
      return entriesOf(text);
    case 'json':
      return attempt((): unknown => JSON.parse(text));
    case 'number':
      return text.trim() === '' ? undefined : Number(text);
    case 'optional-text':
      return text.trim() || null;
    default:
      return text;
  }
}

export function problemWith(setting: Setting, text: string): string | undefined {
  const problem = setting.type === 'json' ? msg('This is not valid JSON.') : msg('Enter a number.');

  return fromText(setting, text) === undefined ? problem : undefined;
}

export function settingControl(setting: Setting, current: unknown, error: string | undefined): TemplateResult {
  const { label, hint, type, choices } = setting;
  const control = { name: nameOf(setting), label, hint, error, value: toText(setting, current) };

  if (choices) {
    return select({ ...control, choices });
  }

  if (type === 'boolean') {
    return checkbox({ ...control, checked: Boolean(current) });
  }

  return type === 'list' || type === 'json'
    ? textArea(control)
    : input({ ...control, type: type === 'optional-text' ? 'text' : type });
}
