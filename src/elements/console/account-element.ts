import { publish } from '../../client/publish.js';
import { html, type TemplateResult } from 'lit';
import type { ApiResponse } from '../../contract/api-response.js';
import type { Enrolment } from '../../contract/factors.js';
import type { Member } from '../../contract/member.js';
import type { FormValues } from '../kit/action.js';
import { button } from '../kit/button.js';
import { download } from '../kit/download.js';
import { field } from '../kit/field.js';
import { DOWNLOAD } from '../kit/more-icons.js';
import { SectionElement } from './section-element.js';
import { msg, str } from '../kit/texts.js';
import { tellOfRemoval } from './tell-factors.js';

/**
 * Downloads the member's data and recent activity.
 *
 * @fires ailita-success - The file was handed to the browser.
 * @fires ailita-error - A call failed.
 */
export class DataExportElement extends SectionElement {
  protected renderFor(): TemplateResult {
    const { action, client } = this;

    const save = (data: unknown) => {
      download(this.renderRoot, `${client.site.slug}-account.json`, JSON.stringify(data, null, 2), 'application/json');
      this.confirm(msg('Your data is downloaded.'));
    };

    const onClick = () => action.run('export', () => client.sendAsMember('/users/me/export'), save);

    return this.renderSection({
      title: msg('Your data'),
      description: msg('Your profile, devices and security methods, as one file.'),
      aside: button({
        kind: 'secondary',
        label: msg('Download my data'),
        icon: DOWNLOAD,
        busy: Boolean(action.busy),
        onClick,
      }),
      body: action.renderProblem(),
    });
  }
}

/**
 * Deletes the member's account, once they have typed its email address.
 *
 * @fires ailita-success - The account is gone, and this browser is about to be signed out.
 * @fires ailita-error - A call failed.
 */
export class DeleteAccountElement extends SectionElement {
  protected renderFor({ email }: Member): TemplateResult {
    return this.renderSection({
      title: msg('Delete account'),
      description: msg('This removes your account and all that it holds. It cannot be undone.'),
      aside: this.open ? undefined : this.opener('form', msg('Delete my account'), 'secondary'),
      body: this.open && this.#renderForm(email),
    });
  }

  async #remove(): Promise<ApiResponse<unknown>> {
    const { client } = this;
    const enrolments = await client.sendAsMember<Enrolment[]>('/users/me/factors');
    const reply = await this.verified(publish(client, () => client.sendAsMember('/users/me', { method: 'DELETE' })));

    if (reply.success && enrolments.success) {
      enrolments.payload.forEach((enrolment) => void tellOfRemoval(client, enrolment));
    }

    return reply;
  }

  #renderForm(email: string): TemplateResult {
    const { action } = this;

    const signOut = () => {
      this.confirm(msg('Your account is deleted.'));

      return this.ailita.token.signOut();
    };

    const submit = (value: FormValues) => {
      const matches = value('confirmation').trim().toLowerCase() === email;

      return (
        action.check({ confirmation: matches ? undefined : msg('That is not your address.') }) &&
        action.run('delete', () => this.#remove(), signOut)
      );
    };

    return action.form(
      submit,
      html`
        ${field({
          name: 'confirmation',
          label: msg(str`Type ${email} to confirm`),
          autocomplete: 'off',
          isProse: false,
          error: action.fieldErrors.confirmation,
        })}
        ${this.renderButtons(msg('Delete for good'), 'danger')}
      `,
    );
  }
}
