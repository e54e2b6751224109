import { html, type TemplateResult } from 'lit';
import type { Member } from '../../../contract/member.js';
import type { FormValues } from '../../kit/action.js';
import { checkbox } from '../../kit/controls.js';
import { input } from '../pieces.js';
import { OneMemberElement } from './one-member-element.js';
import { msg, str } from '../../kit/texts.js';

interface MemberAction {
  label: string;
  isOffered: boolean;
  question: string;
  done: string;
  request: [method: string, path: string, body?: object];
  /** Whether the member is gone afterwards. */
  deletes?: boolean;
}

/**
 * What an admin can do to one member. Each action says what it will do, and asks first.
 *
 * @fires ailita-success - One was done. After a deletion, `detail.deleted` says so in words.
 * @fires ailita-error - A call failed.
 */
export class UserActionsElement extends OneMemberElement {
  protected renderFor(): unknown {
    return this.subject.render((member) => {
      const all = member.status === 'INVITED' ? this.#invitationActions(member) : this.#accountActions(member);
      const actions = all.filter(({ isOffered }) => isOffered && this.outranks(member));
      const chosen = actions.find(({ label }) => label === this.open);
      const mayMove =
        member.status !== 'INVITED' &&
        this.may('update', 'members') &&
        this.outranks(member) &&
        member.id !== this.client.session.state.member?.id;
      const buttons = html`<div class="buttons start">
        ${mayMove ? this.opener('move', msg('Change email'), 'secondary') : undefined}
        ${actions.map(({ label }) => this.opener(label, label, 'secondary'))}
      </div>`;
      const offer =
        actions.length > 0
          ? buttons
          : html`<p class="muted">${msg('Your roles do not let you change this member.')}</p>`;

      if (mayMove && this.open === 'move') {
        return this.renderSection({ title: msg('Actions'), body: this.#renderMove(member) });
      }

      return this.renderSection({
        title: msg('Actions'),
        body: chosen
          ? this.renderQuestion({ text: chosen.question, label: chosen.label, confirm: () => this.#perform(chosen) })
          : offer,
      });
    });
  }

  #renderMove({ email }: Member): TemplateResult {
    const { fieldErrors } = this.action;

    const submit = (value: FormValues) => {
      const move = { email: value('email'), allowRestore: !value('isCompromised') };

      return this.save(
        () => this.administer('PATCH', this.memberPath, move),
        msg('Their address is changed, and both addresses are told.'),
      );
    };

    return this.action.form(
      submit,
      html`
        <p class="question">
          ${msg(str`Whoever reads the new inbox can get into the account of ${email}. Be sure that it is really they who ask.`)}
        </p>
        ${input({ name: 'email', type: 'email', label: msg('New email address'), error: fieldErrors.email })}
        ${checkbox({
          name: 'isCompromised',
          label: msg('Someone else may read the old inbox'),
          hint: msg('Signs the member out. The old address gets no link that undoes the change.'),
        })}
        ${this.renderButtons(msg('Change email'), 'danger')}
      `,
    );
  }

  #perform({ request: [method, path, body], done, deletes }: MemberAction): Promise<void> {
    // After a deletion the elements around this one find no member and drop it, so the news has to leave first.
    const announce = () => deletes && this.confirm(done, { deleted: done });

    // Which actions there are has changed, and must not do so under the pointer.
    const showNextActions = () => this.subject.reload().then(() => this.confirm(done));

    return this.action.run(
      'save',
      () => this.administer(method, this.memberPath + path, body, announce),
      deletes ? undefined : showNextActions,
    );
  }

  #invitationActions({ email }: Member): MemberAction[] {
    const isOffered = this.may('create', 'members');

    return [
      {
        label: msg('Resend invitation'),
        isOffered,
        question: msg(str`Mail a new link to ${email}? The last one will stop working.`),
        done: msg('A new link is on its way.'),
        request: ['POST', '/invitation'],
      },
      {
        label: msg('Withdraw invitation'),
        isOffered,
        question: msg(str`Withdraw the invitation of ${email}? Its link will stop working.`),
        done: msg(str`The invitation of ${email} is withdrawn.`),
        request: ['DELETE', '/invitation'],
        deletes: true,
      },
    ];
  }

  #accountActions({ email, status, factors, hasPassword, mustChangePassword }: Member): MemberAction[] {
    const mayUpdate = this.may('update', 'members');

    return [
      {
        label: msg('Sign out everywhere'),
        isOffered: mayUpdate && status === 'ACTIVE',
        question: msg(str`Sign ${email} out on every device?`),
        done: msg('They are signed out everywhere.'),
        request: ['DELETE', '/sessions'],
      },
      {
        label: msg('Require a new password'),
        isOffered: mayUpdate && hasPassword && !mustChangePassword,
        question: msg(
          str`Sign ${email} out, end their personal tokens, and ask for a new password at their next sign-in?`,
        ),
        done: msg('They will be asked for a new password.'),
        request: ['POST', '/require-password'],
      },
      {
        label: msg('Reset factors'),
        isOffered: mayUpdate && factors.length > 0,
        question: msg(str`Remove every passkey and second factor of ${email}? Be sure that it is really they who ask.`),
        done: msg('Their factors are removed, and they are signed out.'),
        request: ['DELETE', '/factors'],
      },
      {
        label: msg('Suspend'),
        isOffered: mayUpdate && status === 'ACTIVE',
        question: msg(str`Suspend ${email}? They are signed out, and cannot sign in until they are restored.`),
        done: msg('They are suspended.'),
        request: ['PATCH', '', { status: 'SUSPENDED' }],
      },
      {
        label: msg('Restore'),
        isOffered: mayUpdate && status === 'SUSPENDED',
        question: msg(str`Let ${email} sign in again?`),
        done: msg('They can sign in again.'),
        request: ['PATCH', '', { status: 'ACTIVE' }],
      },
      {
        label: msg('Delete'),
        isOffered: this.may('delete', 'members'),
        question: msg(str`Delete the account of ${email}, with its factors and roles? This cannot be undone.`),
        done: msg(str`${email} is deleted.`),
        request: ['DELETE', ''],
        deletes: true,
      },
    ];
  }
}
