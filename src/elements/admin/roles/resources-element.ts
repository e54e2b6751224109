import { html, type TemplateResult } from 'lit';
import type { RequiredAcr } from '../../../contract/account.js';
import type { Resource } from '../../../contract/permissions.js';
import type { FormValues } from '../../kit/action.js';
import { select } from '../../kit/controls.js';
import { row } from '../../kit/list.js';
import { BOX } from '../../kit/more-icons.js';
import { AdminElement } from '../admin-element.js';
import { input } from '../pieces.js';
import { msg, str } from '../../kit/texts.js';
import { shown } from '../shown-name.js';

/**
 * Creates, changes and deletes what roles have levels for.
 *
 * @fires ailita-success - A resource was created, changed or deleted.
 * @fires ailita-error - A call failed.
 * @csspart row - One resource.
 */
export class ResourcesElement extends AdminElement {
  readonly #resources = this.query<Resource[]>(() => '/resources');

  protected renderFor(): TemplateResult {
    const ownFirst = (first: Resource, second: Resource) => Number(first.builtIn) - Number(second.builtIn);

    return this.renderSection({
      title: msg('Resources'),
      description: msg('The things that your site guards, and the verification that a step-up for each demands.'),
      aside:
        this.may('create', 'roles') && !this.open ? this.opener('new', msg('New resource'), 'secondary') : undefined,
      body: [
        this.open === 'new' ? this.#renderForm() : undefined,
        this.#resources.render(
          (resources) =>
            html`<ul class="list">
              ${[...resources].sort(ownFirst).map((resource) => this.#renderResource(resource))}
            </ul>`,
        ),
      ],
    });
  }

  #renderForm(resource?: Resource): TemplateResult {
    const errors = this.action.fieldErrors;

    const keyField = input({
      name: 'key',
      label: msg('Key'),
      hint: msg('What your code calls it, such as billing.'),
      error: errors.key,
    });

    const submit = (value: FormValues) => {
      const rule = { label: value('label') || null, acr: value('acr'), maxAge: Number(value('maxAge')) };
      const send = () =>
        resource
          ? this.administer('PATCH', pathOf(resource), rule)
          : this.administer('POST', '/resources', { ...rule, key: value('key') });

      return this.save(send, msg('The resource is saved.'));
    };

    return this.action.form(
      submit,
      html`
        ${resource ? html`<h4>${resource.key}</h4>` : keyField}
        <div class="fields">
          ${input({
            name: 'label',
            label: msg('Name that members see'),
            value: resource?.label ?? '',
            error: errors.label,
          })}
          ${select({
            name: 'acr',
            label: msg('A step-up needs'),
            choices: Object.entries(strengths()),
            value: resource?.acr ?? '2fa',
          })}
          ${input({
            name: 'maxAge',
            type: 'number',
            label: msg('Seconds until it asks again'),
            value: String(resource?.maxAge ?? 0),
            error: errors.maxAge,
          })}
        </div>
        ${this.renderButtons(msg('Save resource'))}
      `,
    );
  }

  #renderResource(resource: Resource): TemplateResult {
    const { key, label, acr, maxAge, builtIn } = resource;

    if (this.open === `edit ${key}`) {
      return html`<li>${this.#renderForm(resource)}</li>`;
    }

    if (this.open === `delete ${key}`) {
      const text = msg(str`Delete ${key}, with every role's levels for it? Whatever it guards will be denied.`);
      const confirm = () => this.save(() => this.administer('DELETE', pathOf(resource)), msg(str`${key} is deleted.`));

      return html`<li>${this.renderQuestion({ text, label: msg('Delete resource'), confirm })}</li>`;
    }

    return row({
      icon: BOX,
      title: key,
      badge: builtIn && msg('Built in'),
      details: [
        label && shown(label),
        strengths()[acr],
        maxAge > 0 ? msg(str`Asks again after ${maxAge} seconds`) : msg('Asks every time'),
      ],
      actions: [
        !builtIn && this.may('delete', 'roles') ? this.opener(`delete ${key}`, msg('Delete')) : undefined,
        this.may('update', 'roles') && (this.isAdmin || !builtIn) ? this.opener(`edit ${key}`, msg('Edit')) : undefined,
      ],
    });
  }
}

function strengths(): Record<RequiredAcr, string> {
  return { any: msg('Any verification'), '2fa': msg('A second factor'), phr: msg('A passkey') };
}

function pathOf({ key }: Resource): string {
  return `/resources/${encodeURIComponent(key)}`;
}
