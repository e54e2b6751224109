import { css, html, type TemplateResult } from 'lit';
import { icon } from './icons.js';

export interface Row {
  icon: string;
  title: string;
  badge?: string | false;
  /** Short facts, shown on one line. */
  details?: unknown[];
  actions?: unknown;
}

/** One item of a list: what it is, a few facts, and what can be done with it. */
export function row({ icon: path, title, badge, details = [], actions }: Row): TemplateResult {
  const facts = details.filter(Boolean).map((detail, index) => html`${index > 0 ? ' · ' : ''}<span>${detail}</span>`);

  return html`
    <li class="row" part="row">
      <span class="tile">${icon(path)}</span>
      <div class="about">
        <p><strong>${title}</strong> ${badge ? html`<span class="badge">${badge}</span>` : undefined}</p>
        <p class="hint">${facts}</p>
      </div>
      <div class="row-actions" role="group" aria-label=${title}>${actions}</div>
    </li>
  `;
}

export const listStyles = css`
  .list {
    padding: 0;
    border: 1px solid var(--_line);
    border-radius: calc(var(--_radius) * 1.5);
    list-style: none;
  }

  .list > li {
    padding: var(--_3) var(--_4);
  }

  .list > li + li {
    border-top: 1px solid var(--_line);
  }

  .row {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--_1) var(--_3);
  }

  .tile {
    display: grid;
    flex: none;
    place-items: center;
    width: 36px;
    height: 36px;
    border-radius: var(--_radius);
    background: var(--_tint);
    color: var(--_muted);
  }

  .about {
    flex: 1 1 150px;
    min-width: 0;
    overflow-wrap: anywhere;
  }

  .about strong,
  .about .hint > span {
    unicode-bidi: plaintext;
  }

  strong {
    font-weight: 500;
  }

  .badge {
    margin-inline-start: var(--_1);
    padding: 1px var(--_2);
    border: 1px solid var(--_line);
    border-radius: 99px;
    background: var(--_tint);
    color: var(--_muted);
    font-size: var(--_text-s);
    white-space: nowrap;
  }

  .row-actions {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--_4);
    margin-inline-start: auto;
  }
`;
