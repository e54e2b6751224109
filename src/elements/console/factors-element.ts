import { html, type PropertyValues, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { succeed, type Reply } from '../../client/reply.js';
import type { ApiResponse } from '../../contract/api-response.js';
import type { BrowserFactor } from '../../contract/browser-factor.js';
import type { Enrolment, FactorMethod } from '../../contract/factors.js';
import { loadFactor, obstacleTo } from '../factors/browser-factors.js';
import { methodIcon } from '../factors/method-icon.js';
import type { FormValues } from '../kit/action.js';
import { button } from '../kit/button.js';
import { PARTS } from '../kit/controls-element.js';
import { field } from '../kit/field.js';
import { row } from '../kit/list.js';
import { Query } from '../kit/query.js';
import { relativeTime } from '../kit/relative-time.js';
import { FlowStore } from '../kit/saved-flow.js';
import { ignoreUnlessBug } from '../kit/thrown.js';
import { translate } from '../kit/translate.js';
import { restrictionOn } from './factor-restriction.js';
import { SectionElement } from './section-element.js';
import { msg, reword, str } from '../kit/texts.js';
import { richMsg } from '../kit/rich-text.js';
import { tellOfRemoval } from './tell-factors.js';

/** One kind of factor with all that the list shows of it. */
interface Entry {
  method: FactorMethod;
  enrolments: Enrolment[];
  factor?: BrowserFactor;
  obstacle?: string;
}

/**
 * Lists the member's second factors, and adds, renames and removes them.
 *
 * @fires ailita-success - A factor was added, changed or removed.
 * @fires ailita-error - A call failed.
 * @csspart row - One factor.
 */
export class FactorsElement extends SectionElement {
  /** The id of the only method to show. */
  protected only?: string;

  @state() private adding?: FactorMethod;

  readonly #entries = new Query(this, () => this.#load());

  #hasLookedForFlow = false;

  /** Goes on with a set-up that a reload of the page cut short. */
  protected override willUpdate(changed: PropertyValues<this>): void {
    const entries = this.#entries.value;

    super.willUpdate(changed);

    if (entries && !this.#hasLookedForFlow) {
      const flow = new FlowStore(this.client, 'enrolment').read();
      const isOwn = flow && flow.owner === this.client.session.state.member?.id;
      const entry = entries.find(({ method }) => isOwn && method.id === flow.method && method.canEnrol);

      this.#hasLookedForFlow = true;

      if (entry) {
        this.#add(entry.method);
      }
    }
  }

  protected override forgetMember(): void {
    super.forgetMember();
    this.adding = undefined;
  }

  protected renderFor(): TemplateResult {
    const own = this.only && this.#entries.value?.[0]?.method;

    return this.renderSection({
      title: own ? translate(this.client, own.label) : msg('Two-step verification'),
      description: own ? undefined : msg('A second step keeps your account safe even if your password gets out.'),
      body: this.adding ? this.#renderSetup(this.adding) : this.#entries.render((entries) => this.#renderList(entries)),
    });
  }

  async #load(): Promise<Reply<Entry[]>> {
    const { client } = this;
    const [methods, enrolments] = await Promise.all([
      client.sendAsMember<FactorMethod[]>('/users/me/factor-methods'),
      client.sendAsMember<Enrolment[]>('/users/me/factors'),
    ]);

    if (!methods.success) {
      return methods;
    }

    if (!enrolments.success) {
      return enrolments;
    }

    const toEntry = async (method: FactorMethod): Promise<Entry> => {
      const factor = await loadFactor(client, method.id).catch(ignoreUnlessBug(client));
      const own = enrolments.payload.filter((enrolment) => enrolment.method === method.id);

      return { method, enrolments: own, factor, obstacle: factor && (await obstacleTo(factor, method)) };
    };

    return succeed(await Promise.all(methods.payload.filter(({ id }) => id === (this.only ?? id)).map(toEntry)));
  }

  #renderList(entries: Entry[]): TemplateResult {
    if (entries.length === 0) {
      return html`<p class="empty">${msg('This site does not offer this.')}</p>`;
    }

    const hasChoice =
      entries.filter(({ method, enrolments }) => method.kind === 'primary' && enrolments.length > 0).length > 1;
    const held = entries.flatMap((entry) =>
      entry.enrolments.map((enrolment) => this.#renderEnrolment(entry, enrolment, hasChoice)),
    );
    const addable = entries.filter(
      ({ method, enrolments }) => method.canEnrol && (method.multiple || enrolments.length === 0),
    );

    return html`
      ${this.open ? undefined : this.action.renderProblem()}
      ${
        held.length > 0
          ? html`<ul class="list">
              ${held}
            </ul>`
          : undefined
      }
      ${
        addable.length > 0
          ? html`<ul class="list">
              ${addable.map((entry) => this.#renderOffer(entry))}
            </ul>`
          : undefined
      }
      ${entries.map((entry) => restrictionOn(this.client, entry, this.only !== undefined))}
    `;
  }

  #renderOffer({ method, enrolments, obstacle }: Entry): TemplateResult {
    const label = enrolments.length > 0 ? msg('Add another') : msg('Add');

    return row({
      icon: methodIcon(method),
      title: translate(this.client, method.label),
      details: [obstacle ? reword(obstacle) : translate(this.client, method.description)],
      actions: obstacle ? undefined : button({ kind: 'link', label, onClick: () => this.#add(method) }),
    });
  }

  #renderEnrolment({ method, factor }: Entry, enrolment: Enrolment, hasChoice: boolean): TemplateResult {
    const { client } = this;
    const { id, isDefault, lastUsedAt, createdAt } = enrolment;
    const title = enrolment.name ?? translate(client, method.label);
    const path = `/users/me/factors/${method.id}/${id}`;

    if (this.open === `rename ${id}`) {
      return html`<li>${this.#renderRename(title, path)}</li>`;
    }

    if (this.open === `remove ${id}`) {
      const text = msg(str`Remove “${title}”? You will no longer be able to sign in with it.`);
      const confirm = () => this.save(() => this.#remove(enrolment, path), msg(str`“${title}” is removed.`));

      return html`<li>${this.renderQuestion({ text, label: msg('Remove'), confirm })}</li>`;
    }

    const makeDefault = () =>
      this.save(() => this.change('PATCH', path, { isDefault: true }), msg('Your default is saved.'));
    const canBeDefault = hasChoice && !isDefault && method.usable && method.kind === 'primary';
    const replace = {
      label: method.kind === 'backup' ? msg('Regenerate') : msg('Replace'),
      onClick: () => this.#add(method),
    };

    return row({
      icon: methodIcon(method),
      title,
      badge: method.usable ? hasChoice && isDefault && msg('Default') : msg('Switched off'),
      details: [
        factor?.describe?.(enrolment),
        lastUsedAt
          ? richMsg(str`Used ${relativeTime(client, lastUsedAt)}`)
          : richMsg(str`Added ${relativeTime(client, createdAt)}`),
      ],
      actions: [
        canBeDefault ? button({ kind: 'link', label: msg('Make default'), onClick: makeDefault }) : undefined,
        method.multiple ? this.opener(`rename ${id}`, msg('Rename')) : undefined,
        !method.multiple && method.canEnrol && !method.recipient ? button({ kind: 'link', ...replace }) : undefined,
        enrolment.canRemove ? this.opener(`remove ${id}`, msg('Remove')) : undefined,
      ],
    });
  }

  async #remove(enrolment: Enrolment, path: string): Promise<ApiResponse<unknown>> {
    const reply = await this.change('DELETE', path);

    if (reply.success) {
      void tellOfRemoval(this.client, enrolment);
    }

    return reply;
  }

  #renderRename(title: string, path: string): TemplateResult {
    const { action } = this;
    const rename = (value: FormValues) =>
      this.save(() => this.change('PATCH', path, { name: value('name') }), msg('The name is saved.'));

    return action.form(
      rename,
      html`
        ${field({ name: 'name', label: msg('Name'), autocomplete: 'off', value: title, error: action.fieldErrors.name })}
        ${this.renderButtons(msg('Save'))}
      `,
    );
  }

  #add(method: FactorMethod): void {
    this.show('add');
    this.adding = method;
  }

  #renderSetup(method: FactorMethod): TemplateResult {
    const leave = (event: Event) => {
      event.stopPropagation();
      this.adding = undefined;

      if (event.type === 'ailita-success') {
        this.confirm(msg(str`${translate(this.client, method.label)}: all set.`), { method: method.id });
      } else {
        this.show(undefined);
      }
    };

    return html`
      <ailita-factor-setup
        exportparts=${PARTS}
        .method=${method}
        @ailita-success=${leave}
        @ailita-cancel=${leave}
      ></ailita-factor-setup>
    `;
  }
}
