import { html, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import type { CreatedPersonalToken, PersonalToken } from '../../contract/account.js';
import type { FormValues } from '../kit/action.js';
import { button } from '../kit/button.js';
import { field } from '../kit/field.js';
import { row } from '../kit/list.js';
import { TERMINAL } from '../kit/more-icons.js';
import { Query } from '../kit/query.js';
import { relativeTime } from '../kit/relative-time.js';
import '../kit/secret-element.js';
import { SectionElement } from './section-element.js';
import { msg, str } from '../kit/texts.js';
import { richMsg } from '../kit/rich-text.js';

const PATH = '/users/me/tokens';

/**
 * Makes, lists and revokes the tokens with which the member's scripts act for them.
 *
 * @fires ailita-success - A token was made or revoked. The event never holds its secret.
 * @fires ailita-error - A call failed.
 * @csspart row - One token.
 */
export class PersonalTokensElement extends SectionElement {
  @state() private secret = '';

  readonly #tokens = new Query(this, () => this.client.sendAsMember<PersonalToken[]>(PATH));

  protected override forgetMember(): void {
    super.forgetMember();
    this.secret = '';
  }

  protected renderFor(): TemplateResult {
    const isBusy = this.open === 'new' || this.secret !== '';

    const list = this.#tokens.render((tokens) =>
      tokens.length > 0
        ? html`<ul class="list">
            ${tokens.map((token) => this.#renderToken(token))}
          </ul>`
        : !isBusy
          ? html`<p class="empty">${msg('You have no tokens. Make one when a script needs it.')}</p>`
          : undefined,
    );

    return this.renderSection({
      title: msg('Personal tokens'),
      description: msg('A token lets a script use this site as you. It cannot change your account.'),
      aside: isBusy ? undefined : this.opener('new', msg('New token'), 'secondary'),
      body: [this.open === 'new' ? this.#renderForm() : undefined, this.secret && this.#renderSecret(), list],
    });
  }

  #renderForm(): TemplateResult {
    const { action } = this;

    const create = (value: FormValues) => {
      const name = value('name').trim();

      const show = ({ token, id }: CreatedPersonalToken) => {
        this.secret = token;
        this.confirm(msg('Copy your token now. You will not see it again.'), { id });
      };

      return (
        action.check({ name: name ? undefined : msg('Give the token a name.') }) &&
        action.run('create', () => this.change<CreatedPersonalToken>('POST', PATH, { name }), show)
      );
    };

    return action.form(
      create,
      html`
        ${field({ name: 'name', label: msg('What is it for?'), autocomplete: 'off', error: action.fieldErrors.name })}
        ${this.renderButtons(msg('Create token'))}
      `,
    );
  }

  #renderSecret(): TemplateResult {
    const dismiss = () => {
      this.secret = '';
      this.show(undefined);
      this.renderRoot.querySelector('h3')?.focus();
    };

    return html`
      <ailita-secret
        .values=${[this.secret]}
        .fileName=${`${this.client.site.slug}-personal-token.txt`}
      ></ailita-secret>
      <div class="buttons">${button({ label: msg('Done'), onClick: dismiss })}</div>
    `;
  }

  #renderToken({ id, name, prefix, lastUsedAt, lastIp }: PersonalToken): TemplateResult {
    if (this.open === id) {
      const text = msg(str`Revoke “${name}”? Scripts that use it will stop working.`);
      const confirm = () => this.save(() => this.change('DELETE', `${PATH}/${id}`), msg(str`“${name}” is revoked.`));

      return html`<li>${this.renderQuestion({ text, label: msg('Revoke'), confirm })}</li>`;
    }

    return row({
      icon: TERMINAL,
      title: name,
      details: [
        `${prefix}…`,
        lastUsedAt ? richMsg(str`Used ${relativeTime(this.client, lastUsedAt)}`) : msg('Never used'),
        lastIp,
      ],
      actions: this.opener(id, msg('Revoke')),
    });
  }
}
