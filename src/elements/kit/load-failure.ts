import { forceStyle } from './forced-style.js';

const TEXT = 'font: 14px/20px system-ui, sans-serif; color: #18181b';
const BUTTON = `${TEXT}; padding: 12px; border-radius: 8px; text-align: center; cursor: pointer; outline: revert`;
const CARD = 'display: grid; gap: 12px; margin: auto; padding: 32px; max-width: 336px; border-radius: 12px';

/** What the dialog shows when the elements themselves cannot be fetched. That is why it uses none of the kit. */
export function renderLoadFailure(message: string, retry: () => void, close: () => void): HTMLElement {
  const card = create('div', `${CARD}; background: #fff`);

  card.append(
    create('h2', `${TEXT}; font-size: 20px; font-weight: 600`, 'Cannot reach the server'),
    Object.assign(create('p', `${TEXT}; overflow-wrap: anywhere`, message), { role: 'alert' }),
    Object.assign(create('button', `${BUTTON}; background: #18181b; color: #fff`, 'Try again'), { onclick: retry }),
    Object.assign(create('button', BUTTON, 'Close'), { onclick: close }),
  );

  return card;
}

function create(tag: string, style: string, textContent = ''): HTMLElement {
  return Object.assign(forceStyle(document.createElement(tag), style), { textContent });
}
