import { css, html, type TemplateResult } from 'lit';
import { attempt } from '../../../client/attempt.js';
import type { PwaKit } from '../../../contract/pwa.js';
import { brandColors, toHex } from '../../kit/brand-colors.js';
import { msg } from '../../kit/texts.js';
import { DEFAULT_BRAND, PALETTES } from '../../kit/tokens.js';

/** The browser's prompt and the app as it starts, in miniature. */
export function appPreview({ settings, icons, screenshots }: PwaKit): TemplateResult {
  const { name, shortName, description, startUrl, display } = settings;
  const url = icons.find((icon) => icon.name === 'icon-192.png')?.url;
  const icon = url ? html`<img class="app-icon" src=${url} alt="" />` : html`<span class="app-icon missing"></span>`;

  return html`
    <div class="fields" role="img" aria-label=${msg('Preview')}>
      <div class="prompt">
        <div class="identity">
          ${icon}
          <div>
            <strong>${name}</strong>
            <p class="hint">${attempt(() => new URL(startUrl ?? '').host)}</p>
          </div>
        </div>
        <p class="muted">${description}</p>
        <div class="strip">${screenshots.map((screenshot) => html`<img src=${screenshot.url} alt="" />`)}</div>
        <span class="install">${msg('Install')}</span>
      </div>
      <div class="window">
        <div class="bar" .style=${painted(settings.themeColor)} ?hidden=${display === 'fullscreen'}>
          ${display === 'minimal-ui' ? '← ↻ ' : ''}${shortName || name}
        </div>
        <div class="splash" .style=${painted(settings.backgroundColor)}>${icon}<strong>${name}</strong></div>
      </div>
    </div>
  `;
}

function painted(color: string): string {
  const hex = toHex(color) ?? DEFAULT_BRAND;

  return `background: ${hex}; color: ${brandColors(hex, PALETTES.light)['on-primary']}`;
}

export const appPreviewStyles = css`
  .prompt,
  .window {
    display: flex;
    flex-direction: column;
    min-height: 180px;
    overflow: hidden;
    border: 1px solid var(--_line);
    border-radius: calc(var(--_radius) * 1.5);
    overflow-wrap: anywhere;
  }

  .prompt {
    gap: var(--_2);
    padding: var(--_4);
    background: var(--_tint);
  }

  .identity,
  .strip {
    display: flex;
    align-items: center;
    gap: var(--_3);
    overflow: hidden;
  }

  .strip img {
    height: 72px;
    border-radius: 4px;
  }

  .app-icon {
    flex: none;
    width: 48px;
    height: 48px;
  }

  .missing {
    border: 1px dashed var(--_border);
    border-radius: var(--_radius);
  }

  .install {
    align-self: end;
    margin-top: auto;
    padding: var(--_1) var(--_4);
    border: 1px solid var(--_border);
    border-radius: 99px;
    font-weight: 500;
  }

  .bar {
    padding: var(--_2) var(--_3);
    font-size: var(--_text-s);
  }

  .splash {
    display: grid;
    flex: 1;
    place-content: center;
    justify-items: center;
    gap: var(--_2);
    padding: var(--_4);
    text-align: center;
  }
`;
