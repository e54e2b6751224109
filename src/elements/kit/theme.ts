import type { ReactiveController, ReactiveElement } from 'lit';
import type { Client } from '../../client/client.js';
import { brandColors, toHex } from './brand-colors.js';
import { DEFAULT_BRAND, PALETTES } from './tokens.js';

/** Gives an element its colours: light or dark, in the tenant's brand or the one that the host set. */
export class Theme implements ReactiveController {
  readonly sheet = new CSSStyleSheet();
  readonly #prefersDark = matchMedia('(prefers-color-scheme: dark)');
  #stopListening: (() => void) | undefined;

  constructor(
    private readonly host: ReactiveElement,
    private readonly client: () => Client,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.#prefersDark.addEventListener('change', this.#apply);
    this.#stopListening = this.client().bus.on('settings', this.#apply);
    this.#apply();
  }

  hostDisconnected(): void {
    this.#prefersDark.removeEventListener('change', this.#apply);
    this.#stopListening?.();
  }

  readonly #apply = (): void => {
    const { config, tenant } = this.client();
    const isDark = config.theme === 'dark' || (config.theme !== 'light' && this.#prefersDark.matches);
    const scheme = isDark ? 'dark' : 'light';
    const hostBrand = getComputedStyle(this.host).getPropertyValue('--ailita-color-primary').trim();
    const brand = toHex(hostBrand) ?? toHex(tenant?.primaryColor ?? '') ?? DEFAULT_BRAND;
    const secondary = toHex(tenant?.secondaryColor ?? '') ?? brand;

    const colors = Object.entries({ ...PALETTES[scheme], ...brandColors(brand, PALETTES[scheme]) })
      .map(([name, value]) => `--_${name}: var(--ailita-color-${name}, ${value});`)
      .join('');

    this.sheet.replaceSync(
      `.root { color-scheme: ${scheme}; --color-primary: ${brand}; --color-secondary: ${secondary}; ${colors} }`,
    );
    this.host.requestUpdate();
  };
}
