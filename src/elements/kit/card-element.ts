import { msg } from '@lit/localize';
import { html, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { Action } from './action.js';
import { AilitaElement } from './ailita-element.js';
import { buttonStyles, iconButton } from './button.js';
import { cardStyles } from './card-styles.js';
import { fieldStyles } from './field.js';
import { CLOSE } from './icons.js';
import { noticeStyles } from './notice.js';
import { passwordStyles } from './password-field.js';

export interface Screen {
  title: string;
  subtitle?: unknown;
  body: unknown;
  footer?: unknown;
}

/** The parts that an element passes on from another inside it, so that one `::part()` rule reaches both. */
export const CARD_PARTS = [
  'card, logo, title, subtitle, footer, form, field, label, input, code-box, error, notice',
  'button, button-primary, button-secondary, button-link, button-icon, close',
].join(', ');

/** An element that shows one screen at a time on a narrow card, in a page or in a modal. */
export class CardElement extends AilitaElement {
  static override styles: CSSResultGroup = [
    AilitaElement.styles,
    buttonStyles,
    fieldStyles,
    passwordStyles,
    noticeStyles,
    cardStyles,
  ];

  /** Set by the modal that frames this element. */
  @property({ type: Boolean, reflect: true }) modal = false;

  protected readonly action = new Action(this);

  #title = '';
  #announcedTitle = '';

  /** Whether a new screen takes the focus. In a page it must not, until the person has used the element. */
  protected takesFocus = false;

  protected renderCard({ title, subtitle, body, footer }: Screen): TemplateResult {
    const logoUrl = this.client.tenant?.logoUrl;
    const hideLogo = (event: Event & { target: HTMLElement }) => (event.target.hidden = true);

    this.#title = title;

    return html`
      <div class="card" part="card">
        <div class="content">
          <div class="heading">
            ${logoUrl && html`<img part="logo" src=${logoUrl} alt="" referrerpolicy="no-referrer" @error=${hideLogo} />`}
            <h2 part="title" tabindex="-1">${title}</h2>
            <p class="muted" part="subtitle" ?hidden=${!subtitle}>${subtitle}</p>
          </div>
          ${body}
        </div>
        ${footer && html`<div class="footer" part="footer">${footer}</div>`}
        ${this.modal ? iconButton(msg('Close'), CLOSE, () => this.fire('ailita-close'), 'close') : undefined}
      </div>
      <p class="unseen" role="status">${this.takesFocus ? title : undefined}</p>
    `;
  }

  protected override update(changed: PropertyValues): void {
    this.#title = '';
    super.update(changed);

    if (this.#title && this.#title !== this.#announcedTitle) {
      this.#enterScreen();
    }

    this.#announcedTitle = this.#title;
  }

  #enterScreen(): void {
    const inputs = [...this.renderRoot.querySelectorAll<HTMLInputElement>('input:not([hidden])')];
    const target = inputs.find((input) => !input.value) ?? inputs[0];

    if (this.modal) {
      dialogAround(this)?.setAttribute('aria-label', this.#title);
    }

    if (this.modal || this.takesFocus) {
      (
        target ??
        this.renderRoot.querySelector<HTMLElement>('.primary') ??
        this.renderRoot.querySelector('h2')
      )?.focus();
    }
  }
}

function dialogAround(element: Element): HTMLDialogElement | null {
  const root = element.getRootNode();

  return root instanceof ShadowRoot ? dialogAround(root.host) : element.closest('dialog');
}
