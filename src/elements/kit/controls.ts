import { css, html, nothing, type TemplateResult } from 'lit';
import { fieldError } from './field.js';

// The form controls besides the text input. Like it, each is a template, and alone knows its value once it is drawn.

interface Control {
  name: string;
  label: string;
  hint?: string;
  error?: string;
}

export type Choice = [value: string, label: string];

export function select({
  value = '',
  choices,
  ...control
}: Control & { value?: string; choices: Choice[] }): TemplateResult {
  const { name, error } = control;

  return labelled(
    control,
    html`
      <select
        id=${name}
        name=${name}
        part="input"
        aria-invalid=${error ? 'true' : nothing}
        aria-describedby="${name}-error ${name}-hint"
      >
        ${options(choices, value)}
      </select>
    `,
  );
}

export function options(choices: Choice[], chosen: string): TemplateResult[] {
  return choices.map(([value, label]) => html`<option value=${value} ?selected=${value === chosen}>${label}</option>`);
}

export function textArea({ value = '', ...control }: Control & { value?: string }): TemplateResult {
  const { name, error } = control;

  return labelled(
    control,
    html`
      <textarea
        id=${name}
        name=${name}
        part="input"
        rows=${Math.min(Math.max(value.split('\n').length, 2), 12)}
        spellcheck="false"
        autocapitalize="none"
        aria-invalid=${error ? 'true' : nothing}
        aria-describedby="${name}-error ${name}-hint"
        .defaultValue=${value}
      ></textarea>
    `,
  );
}

export function checkbox({ name, label, hint, error, checked }: Control & { checked?: boolean }): TemplateResult {
  return html`
    <div class="field" part="field">
      <label class="check" part="label">
        <input type="checkbox" name=${name} ?checked=${checked} aria-describedby="${name}-error ${name}-hint" />${label}
      </label>
      ${fieldError(name, error)}
      <div id="${name}-hint" class="hint indented" ?hidden=${!hint}>${hint}</div>
    </div>
  `;
}

/** The entries of a list that was typed or pasted, one a line or with commas between. */
export function entriesOf(text: string): string[] {
  return text.split(/[\s,;]+/).filter(Boolean);
}

function labelled({ name, label, hint, error }: Control, control: TemplateResult): TemplateResult {
  return html`
    <div class="field" part="field">
      <label for=${name} part="label">${label}</label>
      ${control} ${fieldError(name, error)}
      <div id="${name}-hint" class="hint" ?hidden=${!hint}>${hint}</div>
    </div>
  `;
}

export const controlStyles = css`
  select,
  textarea {
    width: 100%;
    min-height: var(--_target);
    padding: var(--_2) var(--_3);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: inherit;
    font: inherit;
    font-size: var(--_text-l);
    text-overflow: ellipsis;
    outline-offset: -1px;
  }

  select {
    padding-inline-end: var(--_8);
    background:
      linear-gradient(45deg, transparent 50%, var(--_muted) 50%) right 19px center / 5px 5px no-repeat,
      linear-gradient(135deg, var(--_muted) 50%, transparent 50%) right 14px center / 5px 5px no-repeat,
      var(--_surface);
    appearance: none;
  }

  /* Forced colours drop the gradients that draw the arrow. */
  @media (forced-colors: active) {
    select {
      appearance: auto;
    }
  }

  select:dir(rtl) {
    background-position:
      left 14px center,
      left 19px center;
  }

  textarea {
    resize: vertical;
  }

  :is(select, textarea)[aria-invalid] {
    border-color: var(--_danger);
  }

  .check {
    display: flex;
    align-items: center;
    gap: var(--_3);
    min-height: 32px;
  }

  .check input {
    flex: none;
    width: 20px;
    height: 20px;
    accent-color: var(--_fill);
    outline-offset: 2px;
  }

  .indented {
    padding-inline-start: 32px;
  }

  [type='color'] {
    padding: var(--_1);
  }

  [type='file'] {
    padding: 5px;
    font-size: var(--_text-m);
  }

  ::file-selector-button {
    height: 100%;
    margin-inline-end: var(--_3);
    padding-inline: var(--_3);
    border: 1px solid var(--_line);
    border-radius: calc(var(--_radius) / 2);
    background: var(--_tint);
    color: inherit;
    font: inherit;
  }

  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 220px), 1fr));
    gap: var(--_4);
  }

  fieldset {
    min-width: 0;
    padding: 0;
    border: 0;
  }
`;
