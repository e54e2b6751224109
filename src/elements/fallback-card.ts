import { forceStyle } from './forced-style.js';

const TEXT = 'font: 14px/20px system-ui, sans-serif; color: #18181b; text-align: center';
const BUTTON = `${TEXT}; padding: 12px; border-radius: 8px; border: 1px solid #8f8f99; cursor: pointer; outline: revert`;
const CARD = 'display: grid; gap: 12px; margin: auto; padding: 32px; width: 336px; border-radius: 16px';

/** What the dialog shows while the elements are slow to arrive, or if they cannot. That is why it uses none of the kit. */
export function renderFallbackCard(
  title: string,
  buttons: Record<string, () => unknown>,
  message?: string,
): HTMLElement {
  const host = create('div', `${CARD}; background: #fff`);
  const card = host.attachShadow({ mode: 'open' });

  card.append(create('h2', `${TEXT}; font-size: 20px; font-weight: 600`, title));

  if (message) {
    card.append(Object.assign(create('p', `${TEXT}; overflow-wrap: anywhere`, message), { role: 'alert' }));
  }

  for (const [label, onclick] of Object.entries(buttons)) {
    card.append(Object.assign(create('button', BUTTON, label), { onclick }));
  }

  return host;
}

/** A browser is slow to find each font at its first use. This unseen text has the card's found while its code is on the way. */
export function renderFontSamples(): HTMLElement[] {
  return ['14px', '500 14px', '600 14px', '650 20px', '16px'].map((font) =>
    create('p', `font: ${font} Inter, system-ui; visibility: hidden`, 'Sign in'),
  );
}

function create(tag: string, style: string, textContent = ''): HTMLElement {
  return Object.assign(forceStyle(document.createElement(tag), style), { textContent });
}
