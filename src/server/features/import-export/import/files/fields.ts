import { invalidField } from '../../../../platform/http/api-error.js';
import { parseTime, type DateOrder } from './dates.js';
import { MAX_LIST_ITEMS } from './limits.js';
import { isObject, parseJson } from './source-row.js';

const NOTHING = /^(null|nil|none|n\/a|#n\/a|\\n|-|)$/i;
const YES = /^(true|t|yes|y|1|1\.0|on|x|✓|✔|verified|confirmed|wahr|ja|vrai|oui|verdadero|s[ií])$/i;
const NO = /^(false|f|no|n|0|0\.0|off|unverified|unconfirmed|falsch|nein|faux|non|falso)$/i;

/** Far more than any name may have. Normalising a long run of accents takes quadratic time. */
const MAX_NAME_LENGTH = 1000;

/** The values of one row, or of an object in it, however they are spelled. What cannot be read is refused by name. */
export class Fields {
  constructor(
    readonly values: Record<string, unknown>,
    readonly dateOrder?: DateOrder,
  ) {}

  /** Exactly as written. */
  literal(name: string): string {
    const value = this.values[name] ?? '';

    if (typeof value === 'object') {
      throw invalidField(name, 'must be text');
    }

    return String(value);
  }

  /** A person's name, on one line. "Null" is a name like any other. */
  name(name: string): string {
    const text = this.literal(name).replace(/\s+/g, ' ').trim();

    return text.length > MAX_NAME_LENGTH ? text : text.normalize();
  }

  /** Empty where the file has one of the words for nothing. */
  text(name: string): string {
    const text = this.literal(name)
      .replace(/\p{Cf}/gu, '')
      .trim();

    return NOTHING.test(text) ? '' : text;
  }

  /** For a column where any date means yes. */
  isSet(name: string): boolean {
    return this.text(name) !== '' && !NO.test(this.text(name));
  }

  flag(name: string): boolean | undefined {
    const text = this.text(name);

    if (text !== '' && !YES.test(text) && !NO.test(text)) {
      throw invalidField(name, `must be true or false, not "${text.slice(0, 40)}"`);
    }

    return text === '' ? undefined : YES.test(text);
  }

  /** For what some products keep as a yes or no, and others as the date on which it became true. */
  flagOrDate(name: string): boolean | undefined {
    const isDate = isObject(this.values[name]) || /\d{4}|\d[./-]\w+[./-]\d/.test(this.text(name));

    // Which day it was does not matter, so neither does the order of day and month.
    return isDate ? (new Fields(this.values, 'day').time(name) ?? 0) > 0 : this.flag(name);
  }

  /** Also takes MongoDB's `{ "$date": … }`, in both its forms, and Firestore's timestamp. */
  time(name: string): number | undefined {
    const text = isObject(this.values[name]) ? this.object(name).#timeWithin() : this.text(name);

    return text === '' ? undefined : parseTime(name, text, this.dateOrder);
  }

  #timeWithin(): string {
    return isObject(this.values.$date)
      ? this.object('$date').text('$numberLong')
      : this.text('$date') || this.text('_seconds') || this.text('seconds');
  }

  /** A JSON list, or one cell that holds several values. */
  list(name: string): string[] {
    const value = this.values[name];
    const items: unknown[] = Array.isArray(value) ? value : this.text(name).split(/[|,;]/, MAX_LIST_ITEMS + 1);

    requireShortList(name, items);

    if (items.some((item) => typeof item === 'object' && item !== null)) {
      throw invalidField(name, 'must be a list of texts');
    }

    return items.map((item) => String(item).trim()).filter(Boolean);
  }

  /** An object, or text that holds one as JSON. */
  object(name: string): Fields {
    const value = this.values[name];
    const object = isObject(value) ? value : parseJson(this.text(name) ? this.literal(name).trim() : '{}');

    if (!isObject(object)) {
      throw invalidField(name, 'must be a JSON object');
    }

    return new Fields(object, this.dateOrder);
  }

  objects(name: string): Fields[] {
    const value = this.values[name] ?? [];

    if (!Array.isArray(value) || !value.every(isObject)) {
      throw invalidField(name, 'must be a list of objects');
    }

    requireShortList(name, value);

    return value.map((object) => new Fields(object, this.dateOrder));
  }
}

function requireShortList(name: string, items: unknown[]): void {
  if (items.length > MAX_LIST_ITEMS) {
    throw invalidField(name, `must have at most ${MAX_LIST_ITEMS} items`);
  }
}
