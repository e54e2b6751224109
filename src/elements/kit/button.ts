import { css, html, nothing, type TemplateResult } from 'lit';
import { icon } from './icons.js';

export interface ButtonOptions {
  label: string;
  /** Default: `primary`. A screen has one of those. */
  kind?: 'primary' | 'secondary' | 'danger' | 'link';
  icon?: string;
  /** Without it, the button submits its form. */
  onClick?: () => unknown;
  busy?: boolean;
  disabled?: boolean;
}

/** A button that is busy or unavailable keeps the focus, which one with `disabled` would drop. */
export function button({
  label,
  kind = 'primary',
  icon: path,
  onClick,
  busy,
  disabled,
}: ButtonOptions): TemplateResult {
  const click = (event: Event) => (busy || disabled ? event.preventDefault() : onClick?.());

  return html`
    <button
      class="${kind} ${disabled ? 'unavailable' : ''}"
      part="button button-${kind}"
      type=${onClick ? 'button' : 'submit'}
      aria-disabled=${busy || disabled ? 'true' : nothing}
      @click=${click}
    >
      ${busy && kind !== 'link' ? html`<span class="spinner"></span>` : path && icon(path)}${label}
    </button>
  `;
}

export function iconButton(label: string, path: string, onClick: () => unknown, part = ''): TemplateResult {
  return html`
    <button class="icon ${part}" part="button-icon ${part}" type="button" aria-label=${label} @click=${onClick}>
      ${icon(path)}
    </button>
  `;
}

export const buttonStyles = css`
  button {
    position: relative;
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: var(--_2);
    min-height: var(--_target);
    padding: var(--_2) var(--_4);
    border: 1px solid transparent;
    border-radius: var(--_radius);
    background: none;
    color: inherit;
    font: inherit;
    font-weight: 600;
    cursor: pointer;
    transition:
      box-shadow 120ms,
      background-color 120ms;
  }

  button[aria-disabled] {
    cursor: default;
  }

  .primary {
    border-color: #0000001f;
    background: var(--_fill);
    color: var(--_on-primary);
    box-shadow: 0 1px 2px #0000002e;
  }

  .primary:hover {
    box-shadow:
      0 1px 2px #0000002e,
      inset 0 0 0 99px color-mix(in srgb, var(--_on-primary) 7%, transparent);
  }

  .primary.unavailable {
    border-color: var(--_line);
    background: var(--_tint);
    color: var(--_muted);
    box-shadow: none;
  }

  .secondary {
    border-color: var(--_border);
    font-weight: 500;
  }

  .secondary:hover,
  .icon:hover {
    background: var(--_tint);
  }

  .link {
    min-height: 24px;
    padding: 0;
    border: 0;
    border-radius: 4px;
    color: var(--_link);
    font-weight: 500;
    font-variant-numeric: tabular-nums;
  }

  .link::after {
    content: '';
    position: absolute;
    inset: -10px -4px;
  }

  .link:hover:not([aria-disabled]) {
    text-decoration: underline;
  }

  .link[aria-disabled] {
    color: var(--_muted);
  }

  .icon {
    width: var(--_target);
    padding: 0;
    color: var(--_muted);
    outline-offset: -4px;
  }

  .waiting {
    display: grid;
    place-items: center;
    min-height: 120px;
    color: var(--_muted);
  }

  .spinner {
    flex: none;
    width: 16px;
    height: 16px;
    border: 2px solid;
    border-top-color: transparent;
    border-radius: 50%;
    animation: spin 700ms linear infinite;
  }

  @keyframes spin {
    to {
      rotate: 1turn;
    }
  }
`;
