import { forceStyle } from './forced-style.js';

const TEXT = 'font: 14px/20px system-ui, sans-serif; color: #18181b; text-align: center';
const BUTTON = `${TEXT}; padding: 12px; border-radius: 8px; cursor: pointer; outline: revert`;
const CARD = 'display: grid; gap: 12px; margin: auto; padding: 32px; width: 336px; border-radius: 16px';

/** What the dialog shows while the elements are slow to arrive, or if they cannot. That is why it uses none of the kit. */
export function renderStandIn(
  title: string,
  close: () => void,
  failure?: { message: string; label: string; act(): void },
): HTMLElement {
  const host = create('div', `${CARD}; background: #fff`);
  const card = host.attachShadow({ mode: 'open' });

  card.append(create('h2', `${TEXT}; font-size: 20px; font-weight: 600`, title));

  if (failure) {
    card.append(
      Object.assign(create('p', `${TEXT}; overflow-wrap: anywhere`, failure.message), { role: 'alert' }),
      Object.assign(create('button', `${BUTTON}; background: #18181b; color: #fff`, failure.label), {
        onclick: failure.act,
      }),
    );
  }

  card.append(Object.assign(create('button', BUTTON, 'Close'), { onclick: () => close() }));

  return host;
}

function create(tag: string, style: string, textContent = ''): HTMLElement {
  return Object.assign(forceStyle(document.createElement(tag), style), { textContent });
}
