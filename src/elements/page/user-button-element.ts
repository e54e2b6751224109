import { html, type CSSResultGroup, type TemplateResult } from 'lit';
import { property, query, state } from 'lit/decorators.js';
import { hasRole } from '../../client/has-role.js';
import type { ApiResponse } from '../../contract/api-response.js';
import type { Member } from '../../contract/member.js';
import { AilitaElement } from '../kit/ailita-element.js';
import { button, buttonStyles } from '../kit/button.js';
import { icon } from '../kit/icons.js';
import { EXIT, PERSON, SHIELD } from '../kit/more-icons.js';
import { msg, str } from '../kit/texts.js';
import { userButtonStyles } from './user-button-styles.js';

/** Between the menu and its button, or the edge of the viewport. */
const GAP = 8;

/**
 * "Sign in", or the member's avatar with a menu for their account, administration and signing out.
 *
 * @fires ailita-success - Someone signed in with it, or out. `detail.member` is who, or null.
 * @fires ailita-error - A modal could not be opened. `detail` has its `code` and `message`.
 * @csspart button - "Sign in".
 * @csspart avatar - The button that opens the menu.
 * @csspart menu - The menu.
 * @csspart item - One item of the menu.
 */
export class UserButtonElement extends AilitaElement {
  static override styles: CSSResultGroup = [AilitaElement.styles, buttonStyles, userButtonStyles];

  /** A member with any of these roles is offered administration. Separated by commas. */
  @property({ attribute: 'admin-roles' }) adminRoles = 'ADMIN';

  @state() private isOpen = false;
  @query('.menu') private menu?: HTMLElement | null;
  @query('button') private opener?: HTMLElement | null;

  override connectedCallback(): void {
    super.connectedCallback();
    this.listen('AUTH_STATE_CHANGED', () => this.requestUpdate());

    // For the brand's colour.
    if (!this.client.tenant) {
      void this.client.discover();
    }
  }

  override render(): TemplateResult {
    const { isSettled, state } = this.client.session;

    if (!isSettled || state.status === 'unreachable') {
      return html`<span class="placeholder" role="status" aria-label=${msg('Loading…')}></span>`;
    }

    return state.member
      ? this.#renderMember(state.member)
      : button({ label: msg('Sign in'), onClick: () => this.#signIn() });
  }

  /** The menu is a popover, in the top layer, so that no ancestor of the host's can clip it. */
  #renderMember(member: Member): TemplateResult {
    const { name, email } = member;
    const allowedRoles = this.adminRoles.split(',').map((role) => role.trim());
    const mayAdminister = allowedRoles.some((role) => hasRole(member, role));
    const administer = () => this.#report(this.ailita.openAdminModal({ allowedRoles }));

    return html`
      <button
        class="avatar"
        part="avatar"
        popovertarget="popover"
        aria-haspopup="menu"
        aria-expanded=${this.isOpen}
        aria-label=${msg(str`Account menu for ${name || email}`)}
        @keydown=${this.#onOpenerKey}
      >
        ${[...(name || email)][0]?.toUpperCase()}
      </button>
      <div id="popover" class="menu" part="menu" popover @toggle=${this.#onToggle}>
        <p class="who">
          <strong dir="auto" ?hidden=${!name}>${name}</strong> <bdi class="muted" dir="ltr">${email}</bdi>
        </p>
        <div role="menu" aria-label=${msg('Your account')} @keydown=${this.#onMenuKey}>
          ${this.#renderItem(msg('Manage your account'), PERSON, () => this.#report(this.ailita.openConsoleModal()))}
          ${mayAdminister ? this.#renderItem(msg('Administration'), SHIELD, administer) : undefined}
          ${this.#renderItem(msg('Sign out'), EXIT, () => this.#signOut())}
        </div>
      </div>
    `;
  }

  #renderItem(label: string, path: string, choose: () => Promise<unknown>): TemplateResult {
    const onClick = () => {
      this.#closeMenu();
      void choose();
    };

    return html`<button role="menuitem" part="item" tabindex="-1" @click=${onClick}>${icon(path)}${label}</button>`;
  }

  #onToggle({ newState }: ToggleEvent): void {
    const { menu, opener } = this;

    this.isOpen = newState === 'open';
    menu?.classList.toggle('placed', this.isOpen);

    if (this.isOpen && menu && opener) {
      place(menu, opener.getBoundingClientRect());
      menu.querySelector('button')?.focus();
    }
  }

  #onOpenerKey(event: KeyboardEvent): void {
    if (event.key === 'ArrowDown' && !this.isOpen) {
      event.preventDefault();
      this.menu?.showPopover();
    }
  }

  #onMenuKey(event: KeyboardEvent): void {
    const items = [...(this.menu?.querySelectorAll('button') ?? [])];
    const index = items.findIndex((item) => item === event.target);
    const moves: Record<string, number> = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: -1 };
    const target = moves[event.key];

    if (target !== undefined) {
      event.preventDefault();
      items.at(target % items.length)?.focus();
    } else if (event.key === 'Escape') {
      // Or it would go on to close a dialog of the host's around the button.
      event.preventDefault();
      this.#closeMenu();
    } else if (event.key === 'Tab') {
      this.#closeMenu();
    }
  }

  #closeMenu(): void {
    this.menu?.hidePopover();
    this.opener?.focus();
  }

  async #signIn(): Promise<void> {
    if (await this.#report(this.ailita.openLoginModal())) {
      await this.#afterChange();
    }
  }

  async #signOut(): Promise<void> {
    const signingOut = this.ailita.token.signOut();

    await this.#afterChange();
    await signingOut;
  }

  /** The button that had the focus has been replaced by the other. */
  async #afterChange(): Promise<void> {
    await this.updateComplete;
    this.opener?.focus();
    this.fire('ailita-success', { member: this.client.session.state.member });
  }

  async #report(call: Promise<ApiResponse<unknown>>): Promise<boolean> {
    const { success, error, message } = await call;

    if (!success && error !== 'cancelled') {
      this.fire('ailita-error', { code: error, message });
    }

    return success;
  }
}

/** Under its button, or above where there is no room, and inside the viewport. */
function place(menu: HTMLElement, anchor: DOMRect): void {
  const { clientWidth, clientHeight } = document.documentElement;
  const { offsetWidth, offsetHeight } = menu;
  const left = anchor.left > clientWidth / 2 ? anchor.right - offsetWidth : anchor.left;
  const fitsBelow = anchor.bottom + GAP + offsetHeight <= clientHeight;

  menu.style.left = `${Math.max(GAP, Math.min(left, clientWidth - offsetWidth - GAP)) + scrollX}px`;
  menu.style.top = `${(fitsBelow ? anchor.bottom + GAP : Math.max(GAP, anchor.top - GAP - offsetHeight)) + scrollY}px`;
}
