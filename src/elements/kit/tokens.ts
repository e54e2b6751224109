import { css } from 'lit';

// Every value that a host can restyle. Each private name reads the public `--ailita-…` one, which a host may set on any
// ancestor. Nothing is in `rem`, because hosts change the root font size.

export const scales = css`
  :host {
    --_font: var(--ailita-font, Inter, system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif);
    --_radius: var(--ailita-radius, 8px);

    --_text-s: var(--ailita-text-small, 13px);
    --_text-m: var(--ailita-text-medium, 14px);
    --_text-l: var(--ailita-text-large, 16px);
    --_text-xl: var(--ailita-text-title, 20px);

    --_1: var(--ailita-space, 4px);
    --_2: calc(var(--_1) * 2);
    --_3: calc(var(--_1) * 3);
    --_4: calc(var(--_1) * 4);
    --_6: calc(var(--_1) * 6);
    --_8: calc(var(--_1) * 8);
    --_target: 44px;
  }
`;

export interface Palette {
  surface: string;
  tint: string;
  text: string;
  muted: string;
  line: string;
  border: string;
  danger: string;
  success: string;
}

/** Each is the default of `--ailita-color-<name>`. Text has at least 4.5:1 on both backgrounds, and borders 3:1. */
export const PALETTES: Record<'light' | 'dark', Palette> = {
  light: {
    surface: '#ffffff',
    tint: '#f6f6f7',
    text: '#18181b',
    muted: '#5b5b66',
    line: '#e4e4e7',
    border: '#8f8f99',
    danger: '#c01c28',
    success: '#157539',
  },
  dark: {
    surface: '#1c1c20',
    tint: '#26262b',
    text: '#f4f4f5',
    muted: '#adadb8',
    line: '#38383f',
    border: '#74747f',
    danger: '#ff8f8f',
    success: '#5fd68b',
  },
};

export const DEFAULT_BRAND = '#4f46e5';
