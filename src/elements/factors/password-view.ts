import { html, type TemplateResult } from 'lit';
import type { FormValues } from '../kit/action.js';
import { button } from '../kit/button.js';
import { newPasswordProblem, PasswordField, usernameHint } from '../kit/password-field.js';
import { ViewElement, viewOf } from './view-element.js';
import { msg } from '../kit/texts.js';

/** Asks for the member's password, or for a new one. */
export class PasswordView extends ViewElement {
  email = '';

  readonly #password = new PasswordField(this);

  protected override firstUpdated(): void {
    this.focusStart();
  }

  override render(): TemplateResult {
    const { action } = this;
    const isNew = this.view.method.prompt === 'new-password';
    const error = action.fieldErrors.password;

    // Chromium offers to save a password when its form goes, and does not notice if a host around it goes instead.
    const removeForm = () => this.renderRoot.querySelector('form')?.remove();

    const submit = (value: FormValues) => {
      const password = value('password');
      const missing = password ? undefined : msg('Enter your password.');

      if (action.check({ password: isNew ? newPasswordProblem(password) : missing })) {
        void action.run('verify', () => this.view.submit({ password }), removeForm);
      }
    };

    return action.form(
      submit,
      html`
        ${usernameHint(this.email)}
        ${isNew ? this.#password.new({ label: msg('New password'), error }) : this.#password.current({ label: msg('Password'), error })}
        ${button({ label: isNew ? msg('Save and sign in') : msg('Continue'), busy: action.busy === 'verify' })}
      `,
    );
  }
}

export const showPasswordView = viewOf('ailita-password-view', PasswordView);
