import { html, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Role } from '../../../contract/member.js';
import type { FormValues } from '../../kit/action.js';
import { button } from '../../kit/button.js';
import { PARTS } from '../../kit/controls-element.js';
import { row } from '../../kit/list.js';
import { SHIELD } from '../../kit/more-icons.js';
import { AdminElement } from '../admin-element.js';
import { input } from '../pieces.js';
import { msg, str } from '../../kit/texts.js';
import { shown } from '../shown-name.js';

/**
 * Creates and deletes custom roles, and sets each role's levels.
 *
 * @fires ailita-success - A role was created, deleted or changed.
 * @fires ailita-error - A call failed.
 * @csspart row - One role.
 */
export class RolesElement extends AdminElement {
  /** The role whose levels are shown. */
  @state() private chosenId?: string;

  readonly #roles = this.query<Role[]>(() => '/roles');

  protected renderFor(): TemplateResult {
    const all = this.#roles.value;
    const chosen = all?.find(({ id }) => id === this.chosenId) ?? all?.[0];

    const section = this.renderSection({
      title: msg('All roles'),
      description: msg('A lower priority is a higher authority.'),
      aside: this.may('create', 'roles') && !this.open ? this.opener('new', msg('New role'), 'secondary') : undefined,
      body: [
        this.open === 'new' ? this.#renderForm() : undefined,
        this.#roles.render(
          (roles) =>
            html`<ul class="list">
              ${roles.map((role) => this.#renderRole(role, role === chosen))}
            </ul>`,
        ),
      ],
    });

    return html`
      <div class="parts">
        ${section}
        ${chosen && keyed(chosen.id, html`<ailita-role-levels .subject=${chosen} exportparts=${PARTS}></ailita-role-levels>`)}
      </div>
    `;
  }

  #renderForm(): TemplateResult {
    const { action } = this;
    const errors = action.fieldErrors;

    const create = (value: FormValues) => {
      const body = { name: value('name'), priority: Number(value('priority')) };

      return action.run(
        'create',
        () => this.administer<Role>('POST', '/roles', body),
        (role) => {
          this.chosenId = role.id;
          this.confirm(msg(str`${role.name} is created. Set what it may do below.`), role);
        },
      );
    };

    return action.form(
      create,
      html`
        <div class="fields">
          ${input({ name: 'name', label: msg('Name'), error: errors.name })}
          ${input({
            name: 'priority',
            type: 'number',
            label: msg('Priority'),
            value: '500',
            hint: msg('From 2 to 999.'),
            error: errors.priority,
          })}
        </div>
        ${this.renderButtons(msg('Create role'))}
      `,
    );
  }

  #renderRole(role: Role, isChosen: boolean): TemplateResult {
    const { id, priority, custom } = role;
    const name = shown(role.name);

    if (this.open === id) {
      const text = msg(str`Delete ${name}? Everyone who has it loses it, and its permissions go with it.`);
      const confirm = () => this.save(() => this.administer('DELETE', `/roles/${id}`), msg(str`${name} is deleted.`));

      return html`<li>${this.renderQuestion({ text, label: msg('Delete role'), confirm })}</li>`;
    }

    const choose = async () => {
      this.chosenId = id;
      await this.updateComplete;
      this.renderRoot.querySelector('ailita-role-levels')?.scrollIntoView({ block: 'nearest' });
    };

    return row({
      icon: SHIELD,
      title: name,
      badge: !custom && msg('System'),
      details: [msg(str`Priority ${priority}`)],
      actions: [
        custom && priority >= this.rank && this.may('delete', 'roles') ? this.opener(id, msg('Delete')) : undefined,
        button({
          kind: 'link',
          label: isChosen ? msg('Shown below') : msg('Permissions'),
          disabled: isChosen,
          onClick: choose,
        }),
      ],
    });
  }
}
