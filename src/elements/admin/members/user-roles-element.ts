import { html, type TemplateResult } from 'lit';
import type { Member, Role } from '../../../contract/member.js';
import type { FormValues } from '../../kit/action.js';
import { select, type Choice } from '../../kit/controls.js';
import { row } from '../../kit/list.js';
import { SHIELD } from '../../kit/more-icons.js';
import { relativeTime } from '../../kit/relative-time.js';
import { expiryInput, list, momentOf } from '../pieces.js';
import { shown } from '../shown-name.js';
import { OneMemberElement } from './one-member-element.js';
import { msg, str } from '../../kit/texts.js';

/**
 * Gives a member roles, for good or until a time, and takes them away.
 *
 * @fires ailita-success - A role was given or taken.
 * @fires ailita-error - A call failed.
 */
export class UserRolesElement extends OneMemberElement {
  readonly #roles = this.query<Role[]>(() => '/roles');

  protected renderFor(): unknown {
    return this.subject.render((member) => {
      const mayChange = this.may('update', 'roles') && this.outranks(member);

      return this.renderSection({
        title: msg('Roles'),
        aside:
          mayChange && this.#roles.value && !this.open
            ? this.opener('grant', msg('Give a role'), 'secondary')
            : undefined,
        body: [
          this.open === 'grant' ? this.#renderForm(member) : undefined,
          list(
            member.roles.map((role) => this.#renderRole(member, role, mayChange)),
            msg('They have no role, and may do nothing.'),
          ),
        ],
      });
    });
  }

  #renderForm({ id: userId }: Member): TemplateResult {
    const choices = (this.#roles.value ?? [])
      .filter(({ priority }) => priority >= this.rank)
      .map(({ id, name }): Choice => [id, shown(name)]);

    const grant = (value: FormValues) => {
      const body = { userId, roleId: value('roleId'), expiresAt: momentOf(value('expiresAt')) };

      return this.save(() => this.administer('POST', '/roles/assign', body), msg('The role is given.'));
    };

    return this.action.form(
      grant,
      html`
        <div class="fields">
          ${select({ name: 'roleId', label: msg('Role'), choices: choices.reverse() })}
          ${expiryInput(this.action.fieldErrors.expiresAt)}
        </div>
        ${this.renderButtons(msg('Give role'))}
      `,
    );
  }

  #renderRole({ email }: Member, role: Role, mayChange: boolean): TemplateResult {
    const { id, expiresAt } = role;
    const name = shown(role.name);

    if (this.open === id) {
      const confirm = () =>
        this.save(() => this.administer('DELETE', `${this.memberPath}/roles/${id}`), msg(str`${name} is taken away.`));

      return html`<li>
        ${this.renderQuestion({ text: msg(str`Take ${name} from ${email}?`), label: msg('Take away'), confirm })}
      </li>`;
    }

    return row({
      icon: SHIELD,
      title: name,
      details: [expiresAt ? html`${msg('Ends')} ${relativeTime(this.client, expiresAt)}` : msg('No end')],
      actions: mayChange ? this.opener(id, msg('Remove')) : undefined,
    });
  }
}
