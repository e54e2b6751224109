import { html, nothing, type CSSResultGroup, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { attempt } from '../../client/attempt.js';
import type { Failure } from '../../client/reply.js';
import type { InstallPrompt } from '../../client/pwa/installation.js';
import { AilitaElement } from '../kit/ailita-element.js';
import { button, buttonStyles, iconButton } from '../kit/button.js';
import { CLOSE, icon } from '../kit/icons.js';
import { DOWNLOAD } from '../kit/more-icons.js';
import { msg } from '../kit/texts.js';
import { installStyles } from './install-styles.js';

const SHARE = 'M12 15V3M8.5 6.5 12 3l3.5 3.5M8 10H6v11h12V10h-2';
const ADD = 'M6 4h12a2 2 0 0 1 2 2v12a2 2 0 0 1-2 2H6a2 2 0 0 1-2-2V6a2 2 0 0 1 2-2zM12 8.5v7M8.5 12h7';

const DISMISSAL_LASTS = 30 * 24 * 3600 * 1000;

/**
 * Offers to install the site: with the browser's prompt, or with instructions on iOS. Where neither applies, and once the
 * app is installed or the offer dismissed, it shows nothing.
 *
 * @fires ailita-success - The app was installed.
 * @fires ailita-cancel - The offer was dismissed, for 30 days.
 * @fires ailita-error - The browser refused to show its prompt.
 * @csspart card - The floating card, or the instructions in the page.
 * @csspart button - "Install app".
 */
export class InstallElement extends AilitaElement {
  static override styles: CSSResultGroup = [AilitaElement.styles, buttonStyles, installStyles];

  /** Floats in a corner of the window, with a button that dismisses it. */
  @property({ type: Boolean }) floating = false;

  @state() private isKitOn = false;
  @state() private showsSteps = false;

  /** For where storage is blocked. */
  #isDismissed = false;
  #connection?: AbortController;

  override connectedCallback(): void {
    super.connectedCallback();

    const { signal } = (this.#connection = new AbortController());

    for (const name of ['beforeinstallprompt', 'appinstalled', 'ailita-cancel', 'storage']) {
      addEventListener(name, (event) => this.#hear(event), { signal });
    }

    // The script looked for the manifest's link when it started, and an app may have added that since.
    this.widget.load('pwa').then(
      async ({ startPwa }) => (this.isKitOn = await startPwa(this.client)),
      ({ error }: Failure) => this.fire('ailita-error', { code: error, message: 'Cannot load <ailita-install>.' }),
    );

    // For the brand's colour.
    if (!this.client.tenant) {
      void this.client.discover();
    }
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#connection?.abort();
  }

  override render(): TemplateResult | typeof nothing {
    const prompt = this.#prompt;

    if (!(prompt || (this.isKitOn && isIos())) || this.ailita.isPwaInstalled() || this.#wasDismissed()) {
      return nothing;
    }

    const onClick = () => (prompt ? this.#ask(prompt) : this.#showSteps());
    const offer = this.showsSteps ? steps() : button({ label: msg('Install app'), icon: DOWNLOAD, onClick });

    if (!this.floating && !this.showsSteps) {
      return offer;
    }

    return html`
      <aside class=${this.floating ? 'floating' : ''} part="card" aria-label=${msg('Install app')}>
        ${offer} ${iconButton(msg('Not now'), CLOSE, () => this.#dismiss())}
      </aside>
    `;
  }

  get #prompt(): InstallPrompt | undefined {
    const { event } = this.widget.installation;

    return event && 'prompt' in event ? event : undefined;
  }

  get #storageKey(): string {
    return `ailita:${this.client.site.slug}:install-dismissed`;
  }

  #hear(event: Event): void {
    if (event.type === 'beforeinstallprompt') {
      // Or a phone would show its own banner beside this offer.
      event.preventDefault();
    } else if (event.type === 'appinstalled') {
      this.fire('ailita-success');
    }

    this.requestUpdate();
  }

  async #ask(prompt: InstallPrompt): Promise<void> {
    const { installation } = this.widget;

    try {
      if ((await prompt.prompt()).outcome === 'dismissed') {
        this.#dismiss();
      }
    } catch (error) {
      this.fire('ailita-error', { code: 'unavailable', message: String(error) });
    }

    if (installation.event === prompt) {
      installation.event = undefined;
    }

    this.requestUpdate();
  }

  async #showSteps(): Promise<void> {
    this.showsSteps = true;
    await this.updateComplete;
    this.renderRoot.querySelector('ol')?.focus();
  }

  #dismiss(): void {
    this.#isDismissed = true;
    attempt(() => localStorage.setItem(this.#storageKey, String(Date.now())));
    this.requestUpdate();
    this.fire('ailita-cancel');
  }

  #wasDismissed(): boolean {
    const dismissedAt = Number(attempt(() => localStorage.getItem(this.#storageKey)) ?? 0);

    return this.#isDismissed || Date.now() - dismissedAt < DISMISSAL_LASTS;
  }
}

/** An iPad calls itself a Mac, but no Mac has a touch screen. `standalone` is true once it runs from the Home Screen. */
function isIos(): boolean {
  const { userAgent, maxTouchPoints } = navigator;
  const isApple = /iPhone|iPad|iPod/.test(userAgent) || (userAgent.includes('Macintosh') && maxTouchPoints > 1);

  return isApple && !('standalone' in navigator && navigator.standalone);
}

function steps(): TemplateResult {
  return html`
    <ol tabindex="-1">
      <li>${icon(SHARE)}${msg('Tap Share in the browser’s menu.')}</li>
      <li>${icon(ADD)}${msg('Choose “Add to Home Screen”.')}</li>
    </ol>
  `;
}
