import { html, type TemplateResult } from 'lit';
import { attempt } from '../../client/attempt.js';
import type { Client } from '../../client/client.js';
import { language } from './texts.js';

const UNITS: [unit: Intl.RelativeTimeFormatUnit, seconds: number][] = [
  ['year', 365 * 86_400],
  ['month', 45 * 86_400],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
];

/** The screen's language with the region that was asked for, and the digits that codes and countdowns have. */
export function formatLocale({ config }: Client): string {
  const tags = [config.locale ?? '', document.documentElement.lang, ...navigator.languages];
  const tag = tags.find((asked) => asked.toLowerCase().split(/[-_]/)[0] === language()) ?? language();

  return attempt(() => new Intl.Locale(tag.replaceAll('_', '-'), { numberingSystem: 'latn' }).toString()) ?? language();
}

/** "1 day" or "30 days", with the plural that the language has for that number. */
export function formatDays(client: Client, days: number): string {
  return days.toLocaleString(formatLocale(client), { style: 'unit', unit: 'day', unitDisplay: 'long' });
}

/** "3 days ago", with the exact time on hover. */
export function relativeTime(client: Client, isoDate: string): TemplateResult {
  const locale = formatLocale(client);
  const date = new Date(isoDate);
  const offset = (date.getTime() - Date.now()) / 1000;
  const [unit, seconds] = UNITS.find(([, threshold]) => Math.abs(offset) >= threshold) ?? ['second', Infinity];
  const amount = Math.round(offset / (unit === 'month' ? 30 * 86_400 : seconds));
  const text = new Intl.RelativeTimeFormat(locale, { numeric: 'auto' }).format(amount, unit);

  return html`<time datetime=${isoDate} title=${date.toLocaleString(locale)}>${text}</time>`;
}
