import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { hasRole } from '../../client/has-role.js';
import type { Member } from '../../contract/member.js';
import { AilitaElement } from '../kit/ailita-element.js';

type Shown = 'loading' | 'allowed' | 'fallback';

/**
 * Shows its content only to a signed-in member. It hides from the eye only: the back end must check the token.
 *
 * @slot - For a member who has all the required roles.
 * @slot fallback - For everyone else.
 * @slot loading - While the session is being restored, or the server is out of reach.
 * @fires ailita-success - The content is shown. `detail.member` is to whom.
 * @fires ailita-error - The fallback is shown. `detail.code` is `unauthenticated` or `forbidden`.
 */
export class GuardElement extends AilitaElement {
  static override styles: CSSResultGroup = css`
    :host,
    .root {
      display: contents;
    }

    :host([hidden]) {
      display: none;
    }
  `;

  /** The names of the roles that the member must all have, separated by commas or spaces. */
  @property({ attribute: 'required-roles' }) requiredRoles: string | string[] = '';

  protected override readonly isolatesFromHost = false;

  #announced: Shown = 'loading';

  override connectedCallback(): void {
    super.connectedCallback();
    this.listen('AUTH_STATE_CHANGED', () => this.requestUpdate());
  }

  override render(): TemplateResult {
    const shown = this.#shown;

    return shown === 'allowed' ? html`<slot></slot>` : html`<slot name=${shown}></slot>`;
  }

  protected override updated(): void {
    const shown = this.#shown;
    const { member } = this.client.session.state;

    if (shown !== this.#announced && shown === 'allowed') {
      this.fire('ailita-success', { member });
    } else if (shown !== this.#announced && shown === 'fallback') {
      this.fire(
        'ailita-error',
        member
          ? { code: 'forbidden', message: `This needs the roles ${this.requiredRoles}.` }
          : { code: 'unauthenticated', message: 'Nobody is signed in.' },
      );
    }

    this.#announced = shown;
  }

  get #shown(): Shown {
    const { isSettled, state } = this.client.session;

    if (!isSettled || state.status === 'unreachable') {
      return 'loading';
    }

    return state.member && this.#areHeld(state.member) ? 'allowed' : 'fallback';
  }

  /** A role's name may hold spaces, so a part that is a name is not split further. */
  #areHeld(member: Member): boolean {
    const required = this.requiredRoles ?? '';
    const isHeld = (name: string) => hasRole(member, name);

    if (Array.isArray(required)) {
      return required.every(isHeld);
    }

    return required.split(',').every((part) => isHeld(part.trim()) || (part.match(/\S+/g) ?? []).every(isHeld));
  }
}
