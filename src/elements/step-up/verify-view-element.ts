import { html, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { MethodInfo } from '../../contract/factors.js';
import { chooser, chooserStyles } from '../challenge/chooser.js';
import { headingFor } from '../challenge/wording.js';
import { methodIcon } from '../factors/method-icon.js';
import { AilitaElement } from '../kit/ailita-element.js';
import { buttonStyles } from '../kit/button.js';
import type { Screen } from '../kit/card-element.js';
import { fieldStyles } from '../kit/field.js';
import { icon } from '../kit/icons.js';
import { SHIELD } from '../kit/more-icons.js';
import { noticeStyles } from '../kit/notice.js';
import { msg } from '../kit/texts.js';
import { layoutForm } from './layout-form.js';
import type { LayoutState } from './verify-layout.js';
import { viewStyles } from './verify-view-styles.js';

export type ViewKind = 'image' | 'title' | 'description' | 'form' | 'items' | 'item' | 'back' | 'footer';

/** One piece of a verification that its host lays out. What is put inside it takes the place of its text or its picture. */
export class VerifyViewElement extends AilitaElement {
  static override styles: CSSResultGroup = [
    AilitaElement.styles,
    buttonStyles,
    fieldStyles,
    noticeStyles,
    chooserStyles,
    viewStyles,
  ];

  @property({ reflect: true }) kind?: ViewKind;
  @property({ attribute: false }) shown?: LayoutState;
  /** These two stand in for the screen and the method that are current. */
  @property() screen?: string;
  @property() method?: string;
  @property() look?: string;
  @property({ attribute: false }) takesFocus = false;

  override render(): TemplateResult | undefined {
    const { shown } = this;

    switch (this.kind) {
      case 'image':
        return html`<div class="centred" part="image"><slot>${icon(this.#icon)}</slot></div>`;
      case 'title':
        return html`<h2 class="centred" part="title"><slot>${this.#heading.title}</slot></h2>`;
      case 'description':
        return html`<p class="centred muted" part="description"><slot>${this.#heading.subtitle}</slot></p>`;
      case 'footer':
        return html`<p class="centred muted" part="footer"><slot>${msg('Secured by ailita')}</slot></p>`;
      case 'back':
        return html`<button class=${this.look ?? 'link'} part="button back" type="button">
          <slot>${msg('Back')}</slot>
        </button>`;
      case 'items':
        return this.#choices(shown?.methods.filter((method) => shown.isListing || method !== shown.method));
      case 'item':
        return this.#choices(shown?.methods.filter(({ id }) => id === this.method));
      default:
        return shown?.isListing
          ? this.#choices(shown.methods)
          : html`<div class="stack">${shown && layoutForm(shown, this.takesFocus)}</div>`;
    }
  }

  protected override updated(changed: PropertyValues<this>): void {
    // The button that led to the list is gone.
    if (this.kind === 'form' && this.shown?.isListing && changed.has('shown') && !changed.get('shown')?.isListing) {
      this.renderRoot.querySelector('button')?.focus();
    }
  }

  #choices(methods: MethodInfo[] = []): TemplateResult | undefined {
    return this.shown?.step && chooser(this.client, methods, ({ id }) => this.shown?.layout.choose(id));
  }

  get #isListing(): boolean {
    return this.screen ? this.screen === 'list' : Boolean(this.shown?.isListing);
  }

  get #method(): MethodInfo | undefined {
    return this.shown?.methods.find(({ id }) => id === this.method) ?? this.shown?.method;
  }

  get #icon(): string {
    return this.#method && !this.#isListing ? methodIcon(this.#method) : SHIELD;
  }

  get #heading(): Pick<Screen, 'title' | 'subtitle'> {
    const step = this.shown?.step;
    const method = this.#method;

    if (this.#isListing) {
      return { title: msg('Use another method'), subtitle: msg('Choose how to confirm that it is you.') };
    }

    return step && method && step.type !== 'ENROLL'
      ? headingFor(this.client, step, method, this.client.session.state.member?.email ?? '')
      : { title: msg('Confirm that it is you') };
  }
}
