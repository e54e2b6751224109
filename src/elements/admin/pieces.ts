import { html, type TemplateResult } from 'lit';
import type { Client } from '../../client/client.js';
import type { MemberStatus } from '../../contract/member.js';
import { field, type FieldOptions } from '../kit/field.js';
import { relativeTime } from '../kit/relative-time.js';
import { msg } from '../kit/texts.js';

// Small templates that several screens of administration share.

export function input(options: Omit<FieldOptions, 'autocomplete'>): TemplateResult {
  return field({ autocomplete: 'off', required: false, ...options });
}

export function expiryInput(error: string | undefined): TemplateResult {
  return input({
    name: 'expiresAt',
    type: 'datetime-local',
    label: msg('Until'),
    hint: msg('Empty for no end.'),
    error,
  });
}

export function ending(client: Client, expiresAt: string): TemplateResult {
  return html`${Date.parse(expiresAt) < Date.now() ? msg('Ended') : msg('Ends')} ${relativeTime(client, expiresAt)}`;
}

export function badge(text: string, tone: 'good' | 'bad' | '' = ''): TemplateResult {
  return html`<span class="badge ${tone}">${text}</span>`;
}

export function statusLabels(): Record<MemberStatus, string> {
  return { ACTIVE: msg('Active'), SUSPENDED: msg('Suspended'), INVITED: msg('Invited') };
}

export function statusBadge(status: MemberStatus): TemplateResult {
  return badge(statusLabels()[status], ({ ACTIVE: 'good', SUSPENDED: 'bad', INVITED: '' } as const)[status]);
}

export function list(rows: unknown[], whenEmpty: string): TemplateResult {
  return rows.length > 0
    ? html`<ul class="list">
        ${rows}
      </ul>`
    : html`<p class="empty">${whenEmpty}</p>`;
}

/** Named values. One without a value is left out. */
export function facts(entries: [name: string, value: unknown][]): TemplateResult {
  const draw = ([name, value]: [string, unknown]) =>
    html`<div>
      <dt class="hint">${name}</dt>
      <dd>${value}</dd>
    </div>`;

  return html`<dl class="facts">${entries.filter(([, value]) => value).map(draw)}</dl>`;
}

/** The moment in a `datetime-local` input, which is in the device's time zone. */
export function momentOf(typed: string): string | undefined {
  return typed ? new Date(typed).toISOString() : undefined;
}
