import { css, html, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { iconButton } from './button.js';
import { field, type FieldOptions } from './field.js';
import { CHECK, DOT, EYE, EYE_OFF, icon } from './icons.js';
import { msg } from './texts.js';

type PasswordOptions = Pick<FieldOptions, 'label' | 'error' | 'aside'> & { name?: string };

const isLongEnough = (password: string) => [...password.normalize('NFKC')].length >= 8;
const hasLetterAndDigit = (password: string) => /\p{L}/u.test(password) && /\p{Nd}/u.test(password.normalize('NFKC'));

/** The first rule that a new password breaks, among those that can be checked here. */
export function newPasswordProblem(password: string): string | undefined {
  if (!isLongEnough(password)) {
    return msg('Use at least 8 characters.');
  }

  return hasLetterAndDigit(password) ? undefined : msg('Use at least one letter and one digit.');
}

/** Tells a password manager whose password a form is about. */
export function usernameHint(email: string): TemplateResult {
  return html`<input hidden readonly name="username" autocomplete="username" value=${email} />`;
}

/** A password input that can be revealed, and that shows a new password's rules before they are broken. */
export class PasswordField {
  #isRevealed = false;
  #rulesMet = [false, false];

  constructor(private readonly host: ReactiveControllerHost) {}

  current(options: PasswordOptions): TemplateResult {
    return this.#render({ ...options, autocomplete: 'current-password' });
  }

  new(options: PasswordOptions): TemplateResult {
    const onInput = (password: string) => {
      this.#rulesMet = [isLongEnough(password), hasLetterAndDigit(password)];
      this.host.requestUpdate();
    };

    return this.#render({ ...options, autocomplete: 'new-password', hint: this.#renderRules(), onInput });
  }

  #render(options: Omit<FieldOptions, 'name'>): TemplateResult {
    const toggle = () => {
      this.#isRevealed = !this.#isRevealed;
      this.host.requestUpdate();
    };

    return field({
      name: 'password',
      type: this.#isRevealed ? 'text' : 'password',
      adornment: this.#isRevealed
        ? iconButton(msg('Hide password'), EYE_OFF, toggle)
        : iconButton(msg('Show password'), EYE, toggle),
      ...options,
    });
  }

  #renderRules(): TemplateResult {
    const rules = [msg('8 or more characters'), msg('A letter and a digit')].map((rule, index) => {
      const isMet = this.#rulesMet[index];

      return html`<li class=${isMet ? 'met' : ''}>${icon(isMet ? CHECK : DOT)}${rule}</li>`;
    });

    return html`<ul class="rules">
      ${rules}
    </ul>`;
  }
}

export const passwordStyles = css`
  .rules {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--_3);
    padding: var(--_1) 0 0;
  }

  .rules li {
    display: flex;
    align-items: center;
    gap: 2px;
  }

  .rules svg {
    width: 16px;
  }

  .met {
    color: var(--_success);
  }
`;
