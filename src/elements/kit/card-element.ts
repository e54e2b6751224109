import { html, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { iconButton } from './button.js';
import { cardStyles } from './card-styles.js';
import { ControlsElement } from './controls-element.js';
import { CLOSE } from './icons.js';
import { languageOf } from './language.js';
import { msg } from './texts.js';

export interface Screen {
  title: string;
  subtitle?: unknown;
  body: unknown;
  footer?: unknown;
}

/** An element that shows one screen at a time on a narrow card, in a page or in a modal. */
export class CardElement extends ControlsElement {
  static override styles: CSSResultGroup = [ControlsElement.styles, cardStyles];

  /** Set by the modal that frames this element. */
  @property({ type: Boolean, reflect: true }) modal = false;

  /** Leaves out the card itself, for a screen that stands inside another element. */
  @property({ type: Boolean }) bare = false;

  #title = '';
  #announcedTitle = '';
  #language = '';

  /** Whether a new screen takes the focus. In a page it must not, until the person has used the element. */
  protected takesFocus = false;

  protected renderCard({ title, subtitle, body, footer }: Screen): TemplateResult {
    const logoUrl = this.bare ? undefined : this.client.tenant?.logoUrl;
    const hideLogo = (event: Event & { target: HTMLElement }) => (event.target.hidden = true);

    this.#title = title;

    return html`
      <div class="card ${this.bare ? 'bare' : ''}" part=${this.bare ? '' : 'card'}>
        <div class="content">
          <div class="heading" part="heading" ?hidden=${!title && !subtitle}>
            ${logoUrl && html`<img part="logo" src=${logoUrl} alt="" referrerpolicy="no-referrer" @error=${hideLogo} />`}
            <h2 part="title" tabindex="-1" ?hidden=${!title}>${title}</h2>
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

    const { code } = languageOf(this.widget);
    // The same screen in another language must leave the focus where it is.
    const isReworded = this.#announcedTitle && code !== this.#language;

    if (this.#title && this.#title !== this.#announcedTitle) {
      if (this.modal) {
        Object.assign(dialogAround(this) ?? {}, { ariaLabel: this.#title, lang: code });
      }

      if (!isReworded && (this.modal || this.takesFocus)) {
        this.focusStart('.primary', '.choice', 'h2');
      }
    }

    this.#announcedTitle = this.#title;
    this.#language = code;
  }
}

function dialogAround(element: Element): HTMLDialogElement | null {
  const root = element.getRootNode();

  return root instanceof ShadowRoot ? dialogAround(root.host) : element.closest('dialog');
}
