import { css, html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { fieldError } from './field.js';

type CodeEvent = Event & { target: HTMLInputElement; isComposing?: boolean };

export interface CodeOptions {
  label: string;
  length: number;
  error?: string;
}

/** The digits in whatever was typed or pasted. Full-width ones become plain; the server reads those of other scripts. */
export function digitsOf(text: string): string {
  return text.normalize('NFKC').replace(/\P{Nd}/gu, '');
}

/**
 * One native input under a row of boxes that mirror it. It submits its form when the code is complete. It has no
 * `maxlength`, which would cut a pasted " 123 456" short before it could be cleaned.
 */
export class CodeInput {
  #digits = '';
  #selection = [0, 0];

  constructor(private readonly host: ReactiveControllerHost) {}

  render({ label, length, error }: CodeOptions): TemplateResult {
    const onInput = (event: CodeEvent) => this.#onInput(event, length);

    return html`
      <div class="field" part="field">
        <label for="code" part="label">${label}</label>
        <div class="code" dir="ltr">
          <input
            id="code"
            name="code"
            inputmode="numeric"
            autocomplete="one-time-code"
            spellcheck="false"
            required
            aria-invalid=${error ? 'true' : nothing}
            aria-describedby="code-error"
            @input=${onInput}
            @compositionend=${onInput}
            @select=${this.#mirror}
            @keyup=${this.#mirror}
            @click=${this.#mirror}
          />
          ${this.#renderBoxes(length)}
        </div>
        ${fieldError('code', error)}
      </div>
    `;
  }

  #renderBoxes(length: number): TemplateResult[] {
    const count = Math.min(Math.max(length, this.#digits.length), 2 * length);
    const [start = 0, end = 0] = this.#selection;

    return Array.from({ length: count }, (_, index) => {
      const isActive = index === Math.min(start, count - 1) || (index >= start && index < end);

      return html`<span class=${isActive ? 'active' : ''} part="code-box" aria-hidden="true"
        >${this.#digits[index]}</span
      >`;
    });
  }

  #onInput(event: CodeEvent, length: number): void {
    const input = event.target;
    const digits = digitsOf(input.value);

    // Changing the value under an input method would break off what it is composing.
    if (!event.isComposing && input.value !== digits) {
      input.value = digits;
    }

    this.#mirror(event);

    if (!event.isComposing && digits.length === length) {
      input.form?.requestSubmit();
    }
  }

  readonly #mirror = ({ target }: CodeEvent): void => {
    this.#digits = digitsOf(target.value);
    this.#selection = [target.selectionStart ?? 0, target.selectionEnd ?? 0];
    this.host.requestUpdate();
  };
}

export const codeStyles = css`
  .code {
    position: relative;
    display: flex;
    gap: var(--_2);
  }

  .code input {
    position: absolute;
    height: 100%;
    border: 0;
    outline: 0;
    background: none text;
    color: transparent;
    caret-color: transparent;
    -webkit-text-fill-color: transparent;
    forced-color-adjust: none;
  }

  .code input::selection {
    background: transparent;
  }

  .code span {
    display: grid;
    flex: 1;
    place-items: center;
    height: 52px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    font-size: var(--_text-xl);
    font-weight: 600;
  }

  .code :focus ~ .active {
    outline: 2px solid var(--_link);
    outline-offset: -1px;
  }

  .code input[aria-invalid] ~ span {
    --_link: var(--_danger);
    border-color: var(--_danger);
  }
`;
