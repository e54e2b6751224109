import { css, html, nothing, type TemplateResult } from 'lit';
import { reword } from './texts.js';

export interface FieldOptions {
  name: string;
  label: string;
  autocomplete: string;
  type?: string;
  /** What it holds at first. After that the input alone knows its value. */
  value?: string;
  required?: boolean;
  readOnly?: boolean;
  /** Whether it runs in the screen's direction. Emails, numbers, codes and passwords always run from the left. */
  isProse?: boolean;
  error?: string;
  /** Stands under the input, and is read out with it. */
  hint?: unknown;
  /** Stands inside the input, at its end. */
  adornment?: unknown;
  /** Stands at the end of the label's line, but comes after the input for the keyboard. */
  aside?: unknown;
  onInput?: (value: string) => void;
  onFocus?: () => void;
}

/** A label and a native input. It is a template, not an element, so that the input and its form share a shadow root. */
export function field(options: FieldOptions): TemplateResult {
  const { name, label, autocomplete, type = 'text', value, required = true, error, hint, adornment, aside } = options;
  const isName = /-name$/.test(autocomplete);
  const { isProse = isName || autocomplete === 'off' } = options;

  return html`
    <div class="field" part="field">
      <label for=${name} part="label">${label}</label>
      <div class="control" dir=${isProse ? nothing : 'ltr'}>
        <input
          id=${name}
          name=${name}
          part="input"
          type=${type}
          value=${value || nothing}
          autocomplete=${autocomplete}
          autocapitalize=${isName ? 'words' : 'none'}
          spellcheck="false"
          ?required=${required}
          ?readonly=${options.readOnly}
          aria-invalid=${error ? 'true' : nothing}
          aria-describedby="${name}-error ${name}-hint"
          @focusin=${options.onFocus}
          @input=${(event: InputEvent & { target: HTMLInputElement }) => options.onInput?.(event.target.value)}
        />
        ${adornment}
      </div>
      ${fieldError(name, error)}
      <div id="${name}-hint" class="hint" ?hidden=${!hint}>${hint}</div>
      ${aside && html`<div class="aside">${aside}</div>`}
    </div>
  `;
}

export function fieldError(name: string, error: string | undefined): unknown {
  return error && html`<p id="${name}-error" class="error" part="error" role="alert">${reword(error)}</p>`;
}

export const fieldStyles = css`
  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-content: start;
    align-items: center;
    row-gap: var(--_1);
  }

  .field > :not(label, .aside) {
    grid-column: 1 / -1;
  }

  label {
    font-weight: 500;
    line-height: 24px;
    overflow-wrap: anywhere;
  }

  .aside {
    grid-area: 1 / 2;
    display: flex;
  }

  .control {
    position: relative;
    z-index: 1;
  }

  .control > button {
    position: absolute;
    inset-inline-end: 0;
    top: 0;
    background: none;
  }

  .control:has(button) input {
    padding-inline-end: var(--_target);
  }

  input {
    display: block;
    width: 100%;
    height: var(--_target);
    padding: 0 var(--_3);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: inherit;
    font: inherit;
    font-size: var(--_text-l);
  }

  input[readonly] {
    background: var(--_tint);
  }

  input::-ms-reveal {
    display: none;
  }

  input:focus-visible {
    outline-offset: -1px;
  }

  input[aria-invalid] {
    border-color: var(--_danger);
    outline-color: var(--_danger);
  }

  .hint,
  .error {
    color: var(--_muted);
    font-size: var(--_text-s);
  }

  .error {
    color: var(--_danger);
  }

  form > .primary {
    margin-top: var(--_2);
  }

  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--_3);
  }
`;
