import { html, type TemplateResult } from 'lit';
import { attempt } from '../../client/attempt.js';
import type { Client } from '../../client/client.js';

const UNITS: [unit: Intl.RelativeTimeFormatUnit, seconds: number][] = [
  ['year', 365 * 86_400],
  ['month', 45 * 86_400],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
];

/** The locale for numbers and dates. They stand in English sentences unless the host has chosen another. */
export function formatLocale({ config }: Client): string {
  return attempt(() => Intl.getCanonicalLocales(config.locale)[0]) ?? 'en';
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
