import { html, type TemplateResult } from 'lit';
import type { ChangePasswordRequest } from '../../contract/account.js';
import type { Member } from '../../contract/member.js';
import { PASSWORD_CHANGE_PARTS } from '../factors/console-parts.js';
import type { FormValues } from '../kit/action.js';
import { newPasswordProblem, PasswordField, usernameHint } from '../kit/password-field.js';
import { SectionElement } from './section-element.js';
import { msg } from '../kit/texts.js';

/**
 * Sets or changes the member's password.
 *
 * @fires ailita-success - The password has changed.
 * @fires ailita-error - A call failed.
 */
export class PasswordElement extends SectionElement {
  #current = new PasswordField(this);
  #new = new PasswordField(this);

  protected renderFor(member: Member): TemplateResult {
    const { hasPassword } = member;

    return this.renderSection({
      title: msg('Password'),
      description: hasPassword ? msg('Changing it signs out your other devices.') : msg('You have no password yet.'),
      aside: this.open
        ? undefined
        : this.opener('form', hasPassword ? msg('Change password') : msg('Set a password'), 'secondary'),
      body: this.open && this.#renderForm(member),
    });
  }

  protected override show(name: string | undefined): void {
    super.show(name);
    this.#current = new PasswordField(this);
    this.#new = new PasswordField(this);
  }

  #renderForm(member: Member): TemplateResult {
    const { action } = this;
    const errors = action.fieldErrors;

    const submit = (value: FormValues) => {
      const request: ChangePasswordRequest = {
        currentPassword: value('currentPassword') || undefined,
        newPassword: value('newPassword'),
        ...Object.assign({}, ...PASSWORD_CHANGE_PARTS.map((part) => part.read(value))),
      };

      const problems = {
        currentPassword:
          member.hasPassword && !request.currentPassword ? msg('Enter your current password.') : undefined,
        newPassword: newPasswordProblem(request.newPassword),
      };

      const change = () => this.verified(() => this.ailita.member.changePassword(request));

      return action.check(problems) && this.save(change, msg('Your password is saved.'));
    };

    const current = { name: 'currentPassword', label: msg('Current password'), error: errors.currentPassword };

    return action.form(
      submit,
      html`
        ${usernameHint(member.email)} ${member.hasPassword ? this.#current.current(current) : undefined}
        ${this.#new.new({ name: 'newPassword', label: msg('New password'), error: errors.newPassword })}
        ${PASSWORD_CHANGE_PARTS.map((part) => part.render(this.client, member, errors))}
        ${this.renderButtons(msg('Save password'))}
      `,
    );
  }
}
