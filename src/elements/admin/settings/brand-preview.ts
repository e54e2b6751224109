import { css, html, type TemplateResult } from 'lit';
import { brandColors, toHex } from '../../kit/brand-colors.js';
import { DEFAULT_BRAND, PALETTES, type Palette } from '../../kit/tokens.js';
import { msg, str } from '../../kit/texts.js';

export interface Brand {
  name: string;
  logoUrl: string;
  primaryColor: string;
  secondaryColor: string;
}

/** The sign-in card in miniature, light and dark, with the colours that it would really get. */
export function brandPreview(typed: (name: keyof Brand) => string): TemplateResult {
  const [name, logoUrl] = [typed('name'), typed('logoUrl')];
  const secondary = toHex(typed('secondaryColor')) ?? DEFAULT_BRAND;

  const card = (palette: Palette) => {
    const colors = { ...palette, secondary, ...brandColors(toHex(typed('primaryColor')) ?? DEFAULT_BRAND, palette) };
    const style = Object.entries(colors).map(([key, value]) => `--_${key}: ${value}`);

    return html`
      <div class="sample" .style=${style.join(';')}>
        ${/^https?:\/\/[^/]+\/./.test(logoUrl) ? html`<img src=${logoUrl} alt="" referrerpolicy="no-referrer" />` : undefined}
        <h4>${msg(str`Sign in to ${name}`)}</h4>
        <span class="sample-button">${msg('Sign in')}</span>
        <span class="sample-link">${msg('Forgot password?')}</span>
      </div>
    `;
  };

  return html`<div class="fields" role="img" aria-label=${msg('Preview')}>
    ${card(PALETTES.light)} ${card(PALETTES.dark)}
  </div>`;
}

export const brandPreviewStyles = css`
  .sample {
    display: grid;
    gap: var(--_3);
    padding: var(--_6);
    border: 1px solid var(--_line);
    border-bottom: 4px solid var(--_secondary);
    border-radius: calc(var(--_radius) * 1.5);
    background: var(--_surface);
    color: var(--_text);
    text-align: center;
    overflow-wrap: anywhere;
  }

  .sample img {
    justify-self: center;
    max-width: 100%;
    height: 32px;
  }

  .sample-button {
    padding: var(--_2);
    border-radius: var(--_radius);
    background: var(--_fill);
    color: var(--_on-primary);
    font-weight: 600;
  }

  .sample-link {
    color: var(--_link);
  }
`;
