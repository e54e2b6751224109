import { LitElement, type CSSResultGroup, type PropertyValues } from 'lit';
import { reportBug } from '../../client/bugs.js';
import type { Client } from '../../client/client.js';
import type { BusEvents, Listener } from '../../client/event-bus.js';
import type { Ailita } from '../../contract/browser.js';
import type { ElementGroup } from '../chunks.js';
import type { Widget } from '../widget.js';
import { baseStyles } from './base-styles.js';
import { removeIfCopied } from './dialog.js';
import { direction, drawIn, language } from './texts.js';
import { languageOf } from './language.js';
import { requestWidget } from './page-widget.js';
import { pressInProgress } from './press.js';
import { raiseShield } from './shield.js';
import { Theme } from './theme.js';
import { scales } from './tokens.js';

/** The base of every element: it finds the page's client, and draws inside a themed wrapper that host CSS cannot reach. */
export class AilitaElement extends LitElement {
  static override styles: CSSResultGroup = [scales, baseStyles];

  protected widget!: Widget;

  readonly #theme = new Theme(this, () => this.client);

  /** False for an element with a slot, whose content is the host's and must go on inheriting from it. */
  protected readonly isolatesFromHost: boolean = true;

  /** True for administration, which is not translated, and for every element inside it. */
  protected isEnglishOnly = false;

  #subscriptions: (() => void)[] = [];

  get client(): Client {
    return this.widget.client;
  }

  get ailita(): Ailita {
    return this.widget.ailita;
  }

  override connectedCallback(): void {
    requestWidget(this, (widget) => (this.widget = widget));
    raiseShield(this.widget);
    super.connectedCallback();
    removeIfCopied(this);

    const { host }: Node & { host?: Element } = this.getRootNode();

    if (host instanceof AilitaElement) {
      this.isEnglishOnly ||= host.isEnglishOnly;
    } else {
      this.#followLanguage();
    }
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#subscriptions.splice(0).forEach((unsubscribe) => unsubscribe());
  }

  protected override scheduleUpdate(): void | Promise<unknown> {
    const press = this.hasUpdated ? pressInProgress() : undefined;

    return press ? press.then(() => super.scheduleUpdate()) : super.scheduleUpdate();
  }

  /** Lit leaves what a template throws to the console, where the host's `ERROR` listener would not hear of it. */
  protected override performUpdate(): void {
    try {
      super.performUpdate();
    } catch (error) {
      reportBug(this.client.bus, error);

      throw error;
    }
  }

  protected override update(changed: PropertyValues): void {
    drawIn(this.isEnglishOnly, () => {
      if (this.isolatesFromHost) {
        Object.assign(this.renderRoot, { lang: language(), dir: direction() });
      }

      super.update(changed);
    });
  }

  #followLanguage(): void {
    const follow = () => void languageOf(this.widget).follow();
    const observer = new MutationObserver(follow);

    observer.observe(document.documentElement, { attributeFilter: ['lang'] });
    this.#subscriptions.push(() => observer.disconnect());
    this.listen('settings', follow);
    follow();
  }

  /** Listens on the client's bus until the element leaves the page. Call it in `connectedCallback`. */
  protected listen<Name extends keyof BusEvents>(name: Name, listener: Listener<Name>): void {
    this.#subscriptions.push(this.client.bus.on(name, listener));
  }

  protected loadElements(group: ElementGroup): Promise<unknown> {
    return this.widget.loadElements(group);
  }

  /** Fires an event that the host can hear outside any shadow root. */
  fire(name: string, detail?: unknown): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }

  protected override createRenderRoot(): HTMLElement {
    const root = Object.assign(document.createElement('div'), {
      className: this.isolatesFromHost ? 'root reset' : 'root',
    });

    super.createRenderRoot().append(root);
    this.shadowRoot?.adoptedStyleSheets.push(this.#theme.sheet);

    return root;
  }
}
