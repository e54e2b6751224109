import { html, type PropertyValues, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import type { Member } from '../../contract/member.js';
import type { ChallengeStep } from '../../contract/sign-in.js';
import type { FormValues } from '../kit/action.js';
import { PARTS } from '../kit/controls-element.js';
import { field } from '../kit/field.js';
import { ENVELOPE } from '../kit/icons.js';
import { row } from '../kit/list.js';
import { FlowStore, type Progress } from '../kit/saved-flow.js';
import { SectionElement } from './section-element.js';
import { msg, str } from '../kit/texts.js';
import { tellOfRenaming } from './tell-factors.js';

/**
 * Changes the member's email address, by a code that is sent to the new one.
 *
 * @fires ailita-success - The email address has changed.
 * @fires ailita-error - A call failed.
 */
export class EmailChangeElement extends SectionElement {
  @state() private step?: ChallengeStep;

  #newEmail = '';
  #resumed: Progress | undefined;
  #hasLookedForFlow = false;

  get #flows(): FlowStore {
    return new FlowStore(this.client, 'email_change');
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const { member } = this.client.session.state;
    const flow = member && !this.#hasLookedForFlow ? this.#flows.read() : undefined;

    super.willUpdate(changed);
    this.#hasLookedForFlow ||= Boolean(member);

    if (flow && flow.owner === member?.id) {
      this.open = 'form';
      this.step = flow.step;
      this.#newEmail = flow.email;
      this.#resumed = flow;
    }
  }

  protected override forgetMember(): void {
    super.forgetMember();
    this.step = undefined;
    this.#flows.write();
  }

  protected renderFor({ id, email }: Member): TemplateResult {
    const current = html`
      <ul class="list">
        ${row({ icon: ENVELOPE, title: email, badge: msg('Verified'), actions: this.opener('form', msg('Change')) })}
      </ul>
    `;

    const editing = () => (this.step ? this.#renderChallenge(this.step, id) : this.#renderForm());

    return this.renderSection({ title: msg('Email address'), body: this.open ? editing() : current });
  }

  #renderForm(): TemplateResult {
    const { action } = this;

    const send = (value: FormValues) => {
      const newEmail = value('newEmail').trim();
      const start = () => this.verified(() => this.ailita.member.startEmailChange({ newEmail }));

      this.#newEmail = newEmail;

      return action.run('send', start, (step) => (this.step = step));
    };

    return action.form(
      send,
      html`
        ${field({
          name: 'newEmail',
          type: 'email',
          label: msg('New email address'),
          autocomplete: 'email',
          value: this.#newEmail,
          hint: msg('We send a code to it, and tell your present address about the change.'),
          error: action.fieldErrors.newEmail,
        })}
        ${this.renderButtons(msg('Send code'))}
      `,
    );
  }

  #renderChallenge(step: ChallengeStep, owner: string): TemplateResult {
    const succeed = (event: CustomEvent<{ member: Member }>) => {
      event.stopPropagation();
      this.step = undefined;
      this.#newEmail = '';
      void tellOfRenaming(this.client, event.detail.member);
      this.confirm(msg(str`You now sign in as ${event.detail.member.email}.`), event.detail.member);
    };

    const save = (progress?: Progress) => this.#flows.write(progress && { ...progress, email: this.#newEmail, owner });

    return html`
      <ailita-challenge
        bare
        exportparts=${PARTS}
        .step=${step}
        .email=${this.#newEmail}
        .resumed=${this.#resumed?.step === step ? this.#resumed : undefined}
        .onProgress=${save}
        @ailita-success=${succeed}
        @ailita-cancel=${() => (this.step = undefined)}
      ></ailita-challenge>
    `;
  }
}
