import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import type { FactorOptions } from '../../../contract/browser-factor.js';
import { CodeView } from '../code-view.js';
import { viewOf } from '../view-element.js';
import { qrCode } from './qr-code.js';
import { msg } from '../../kit/texts.js';

const styles = css`
  .qr {
    justify-self: center;
    width: 208px;
    height: 208px;
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
    stroke: none;
    forced-color-adjust: none;
  }

  summary {
    padding-block: var(--_1);
    border-radius: 4px;
    color: var(--_link);
    font-weight: 500;
    text-align: center;
    cursor: pointer;
  }

  details .stack {
    gap: var(--_2);
    margin-top: var(--_2);
  }

  .on-phones {
    display: none;
  }

  @media (pointer: coarse) {
    .on-phones {
      display: flex;
    }
  }
`;

/** The QR code, the key for typing in, a link into the app, and the first code. */
class TotpSetupView extends CodeView {
  static override styles: CSSResultGroup = [CodeView.styles, styles];

  override isSetup = true;

  /** Taking the focus would scroll the QR code away, or cover it with a keyboard. */
  protected override focusStart(): void {
    this.scrollIntoView({ block: 'nearest' });

    if (matchMedia('(pointer: fine)').matches) {
      this.renderRoot.querySelector('input')?.focus({ preventScroll: true });
    }
  }

  protected override renderIntro({ qrUri, secret }: FactorOptions): TemplateResult {
    const apps: { name: string; url: string }[] = Object(this.view.method.settings).appLinks ?? [];
    const links = apps.map(({ name, url }) => html`<a href=${url} target="_blank" rel="noreferrer">${name}</a>`);
    const openApp = html`<a href=${String(qrUri)}>${msg('Open in an app on this device')}</a>`;

    return html`
      ${qrCode(String(qrUri), msg('QR code for your authenticator app'))}
      <p class="line on-phones">${openApp}</p>
      <details>
        <summary>${msg('Cannot scan it?')}</summary>
        <div class="stack">
          <p class="line">${msg('Type this key into the app.')}</p>
          <ailita-secret .values=${[String(secret).replace(/(.{4})(?=.)/g, '$1 ')]}></ailita-secret>
        </div>
      </details>
      ${links.length > 0 ? html`<p class="line">${msg('No app yet?')} ${links}</p>` : undefined}
    `;
  }
}

export const showTotpSetup = viewOf('ailita-totp-view', TotpSetupView);
