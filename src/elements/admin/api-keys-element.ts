import { html, type TemplateResult } from 'lit';
import type { ApiKey, KeyScope } from '../../contract/permissions.js';
import type { FormValues } from '../kit/action.js';
import { select, type Choice } from '../kit/controls.js';
import { KEY } from '../kit/icons.js';
import { row } from '../kit/list.js';
import { relativeTime } from '../kit/relative-time.js';
import { IssuingElement } from './issuing-element.js';
import { ending, expiryInput, input, list, momentOf } from './pieces.js';
import { msg, str } from '../kit/texts.js';
import { shown } from './shown-name.js';

/**
 * Makes, lists and revokes the keys of the tenant's back ends.
 *
 * @fires ailita-success - A key was made or revoked. The event never holds its secret.
 * @fires ailita-error - A call failed.
 * @csspart row - One key.
 */
export class ApiKeysElement extends IssuingElement {
  readonly #keys = this.query<ApiKey[]>(() => this.#path);

  get #path(): string {
    return `${this.merchantPath}/api-keys`;
  }

  protected renderFor(): TemplateResult {
    return this.renderSection({
      title: msg('Keys for your back ends'),
      description: msg('A key is a secret. Never put one in a page.'),
      aside:
        this.may('create', 'keys') && !this.open && !this.secret
          ? this.opener('new', msg('New key'), 'secondary')
          : undefined,
      body: [
        this.open === 'new' ? this.#renderForm() : undefined,
        this.renderSecret('api-key.txt'),
        this.#keys.render((keys) =>
          list(
            keys.map((key) => this.#renderKey(key)),
            msg('There are no keys. Make one when a back end needs to check step-ups.'),
          ),
        ),
      ],
    });
  }

  #renderForm(): TemplateResult {
    const { action } = this;
    const errors = action.fieldErrors;

    const scopes: Record<KeyScope, string> = {
      verify: msg('verify: check step-ups'),
      elevate: msg('elevate: that, and vouch for members'),
      read: msg('read: read everything'),
      admin: msg('admin: do everything'),
    };

    const choices: Choice[] = Object.entries(scopes).filter(([scope]) => this.isAdmin || scope === 'verify');

    const create = (value: FormValues) => {
      const body = { label: value('label'), scope: value('scope'), expiresAt: momentOf(value('expiresAt')) };

      return action.run(
        'create',
        () => this.administer<ApiKey & { apiKey: string }>('POST', this.#path, body),
        ({ apiKey, keyId }) => {
          this.secret = apiKey;
          this.confirm(msg('Copy the key now. You will not see it again.'), { keyId });
        },
      );
    };

    return action.form(
      create,
      html`
        <div class="fields">
          ${input({ name: 'label', label: msg('What is it for?'), error: errors.label })}
          ${select({ name: 'scope', label: msg('Scope'), choices })} ${expiryInput(errors.expiresAt)}
        </div>
        ${this.renderButtons(msg('Create key'))}
      `,
    );
  }

  #renderKey(key: ApiKey): TemplateResult {
    const { keyId, scope, keyPrefix, lastUsedAt, expiresAt } = key;
    const label = shown(key.label);

    if (this.open === keyId) {
      const text = msg(str`Revoke “${label}”? Whatever uses it stops working at once.`);
      const confirm = () =>
        this.save(() => this.administer('DELETE', `${this.#path}/${keyId}`), msg(str`“${label}” is revoked.`));

      return html`<li>${this.renderQuestion({ text, label: msg('Revoke'), confirm })}</li>`;
    }

    return row({
      icon: KEY,
      title: label,
      badge: scope,
      details: [
        `${keyPrefix}…`,
        lastUsedAt ? html`${msg('Used')} ${relativeTime(this.client, lastUsedAt)}` : msg('Never used'),
        expiresAt && ending(this.client, expiresAt),
      ],
      actions:
        this.may('delete', 'keys') && (this.isAdmin || scope === 'verify')
          ? this.opener(keyId, msg('Revoke'))
          : undefined,
    });
  }
}
