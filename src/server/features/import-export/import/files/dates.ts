import { DAY, MINUTE, SECOND } from '../../../../platform/clock.js';
import { invalidField } from '../../../../platform/http/api-error.js';

/** Which comes first in a date such as 01/02/2024. */
export type DateOrder = 'day' | 'month';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);
const LATEST = Date.UTC(10_000, 0) - 1;

const TIME =
  /(?:t|,? (?:at )?)(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(?:z|utc|gmt)? ?(?:([+-])(\d\d):?(\d\d)?)?(?: utc| \(.*\))?$/;

/** The orders that the dates in this text prove, by having a day over 12. */
export function dateOrdersIn(text: string): DateOrder[] {
  return [...text.matchAll(/(?<![\w/-])(\d\d?)[/-](\d\d?)[/-](?:\d{4}|\d\d)(?![\w/-])/g)].flatMap(
    ([, first, second]) => {
      if (Number(first) > 12 === Number(second) > 12) {
        return [];
      }

      return Number(first) > 12 ? 'day' : 'month';
    },
  );
}

/** Reads a date or a time as databases, spreadsheets and people write one. With no zone it is in UTC. */
export function parseTime(field: string, written: string, order: DateOrder | undefined): number {
  const text = written.toLowerCase().replace(/\s+/g, ' ');
  const isNumber = /^\d+([.,]\d+)?(e\+\d\d?)?$/.test(text) && !/^(19|20)\d{6}$/.test(text);
  const time = isNumber ? fromNumber(Number(text.replace(',', '.'))) : fromText(field, text.slice(0, 100), order);

  if (!(time >= Date.UTC(1, 0) && time <= LATEST)) {
    throw invalidField(field, `must be a date such as 2024-12-31, not "${written.slice(0, 40)}"`);
  }

  return Math.round(time);
}

export function isDayCount(value: number): boolean {
  return value > 0 && value < 1e5;
}

/** By its size: a spreadsheet's count of days, or seconds, milliseconds or microseconds since 1970. */
function fromNumber(value: number): number {
  if (isDayCount(value)) {
    return SPREADSHEET_EPOCH + value * DAY;
  }

  if (value < 1e11) {
    return value * SECOND;
  }

  return value < 1e14 ? value : value / 1000;
}

function fromText(field: string, text: string, order: DateOrder | undefined): number {
  const [, hours = 0, minutes = 0, seconds = '0', amOrPm, sign, zoneHours = 0, zoneMinutes = 0] = TIME.exec(text) ?? [];
  const [year = NaN, month = NaN, day = NaN] = dateParts(field, text.replace(TIME, ''), order);
  const hour = amOrPm ? (Number(hours) % 12) + (amOrPm === 'pm' ? 12 : 0) : Number(hours);
  const zone = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === '-' ? -1 : 1);
  const date = new Date(Date.UTC(year < 69 ? year + 2000 : year, month - 1, day));

  if (date.getUTCMonth() !== month - 1 || hour > 24 || Number(minutes) > 59) {
    return NaN;
  }

  return date.getTime() + (hour * 60 + Number(minutes) - zone) * MINUTE + Number(seconds.replace(',', '.')) * SECOND;
}

/** Year, month and day, or nothing. */
function dateParts(field: string, date: string, order: DateOrder | undefined): number[] {
  const numbers = (/^(\d{4})(\d\d)(\d\d)$/.exec(date)?.slice(1) ?? date.match(/\d+/g) ?? []).map(Number);
  const [first = NaN, second = NaN, third = NaN] = numbers;
  const named = MONTHS.findIndex((name) => date.includes(name)) + 1;

  if (numbers.length !== (named ? 2 : 3) || (!named && /[a-z]/.test(date))) {
    return [];
  }

  if (named) {
    return first > 31 ? [first, named, second] : [second, named, first];
  }

  if (/^\d{4}/.test(date)) {
    return numbers;
  }

  // Those who write dots put the day first.
  const isDayFirst = first > 12 || first === second || date.includes('.');

  if (!isDayFirst && second <= 12 && !order) {
    throw invalidField(field, `is ambiguous: "${date}" may have the day or the month first. Write it as YYYY-MM-DD`);
  }

  return isDayFirst || (second <= 12 && order === 'day') ? [third, second, first] : [third, first, second];
}
