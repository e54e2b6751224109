import { html, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { button } from '../kit/button.js';
import '../kit/secret-element.js';
import { AdminElement } from './admin-element.js';
import { msg } from '../kit/texts.js';

/** A part of administration that makes things whose secret is shown once. */
export abstract class IssuingElement extends AdminElement {
  @state() protected secret = '';

  protected override forgetMember(): void {
    super.forgetMember();
    this.secret = '';
  }

  protected renderSecret(fileName: string): TemplateResult | undefined {
    const dismiss = () => {
      this.secret = '';
      this.show(undefined);
      this.renderRoot.querySelector('h3')?.focus();
    };

    if (!this.secret) {
      return undefined;
    }

    return html`
      <ailita-secret .values=${[this.secret]} .fileName=${`${this.client.site.slug}-${fileName}`}></ailita-secret>
      <div class="buttons">${button({ label: msg('Done'), onClick: dismiss })}</div>
    `;
  }
}
