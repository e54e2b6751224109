import { html, type TemplateResult } from 'lit';
import type { SigningKey } from '../../../contract/administration.js';
import type { FormValues } from '../../kit/action.js';
import { checkbox } from '../../kit/controls.js';
import { KEY } from '../../kit/icons.js';
import { row } from '../../kit/list.js';
import { relativeTime } from '../../kit/relative-time.js';
import { AdminElement } from '../admin-element.js';
import { msg } from '../../kit/texts.js';

/** The keys that sign access tokens, and rotating them. */
export class SigningKeysElement extends AdminElement {
  readonly #keys = this.query<SigningKey[]>(() => `${this.merchantPath}/signing-keys`);

  protected renderFor(): TemplateResult {
    const draw = ({ kid, createdAt, expiresAt }: SigningKey) =>
      row({
        icon: KEY,
        title: kid,
        badge: expiresAt ? msg('Retired') : msg('In use'),
        details: [
          html`${msg('Made')} ${relativeTime(this.client, createdAt)}`,
          expiresAt && html`${msg('Withdrawn')} ${relativeTime(this.client, expiresAt)}`,
        ],
      });

    return this.renderSection({
      title: msg('Signing key'),
      description: msg('A retired key stays published until its tokens have expired. Nobody is signed out.'),
      aside: this.isAdmin && !this.open ? this.opener('rotate', msg('Rotate'), 'secondary') : undefined,
      body: [
        this.open && this.#renderForm(),
        this.#keys.render(
          (keys) =>
            html`<ul class="list">
              ${keys.map(draw)}
            </ul>`,
        ),
      ],
    });
  }

  #renderForm(): TemplateResult {
    const rotate = (value: FormValues) => {
      const body = { revokeOld: value('revokeOld') !== '' };

      return this.save(
        () => this.administer('POST', `${this.merchantPath}/signing-keys`, body),
        msg('A new key signs from now on.'),
      );
    };

    return this.action.form(
      rotate,
      html`
        <p role="alert">
          ${msg('Sign with a new key? A back end that holds a copy of the public key will refuse new tokens until it gets the new one.')}
        </p>
        ${checkbox({ name: 'revokeOld', label: msg('The old key has leaked: withdraw it at once') })}
        ${this.renderButtons(msg('Rotate key'), 'danger')}
      `,
    );
  }
}
