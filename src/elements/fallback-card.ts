import { createStyled } from './forced-style.js';
import type { Frame } from './frame.js';

const CARD =
  'display: grid; gap: 12px; margin: auto; padding: 32px; width: 336px; border-radius: 16px; background: #fff';
const TEXT = 'font: 14px/20px system-ui; color: #18181b; text-align: center; overflow-wrap: anywhere';
const BUTTON = `${TEXT}; padding: 12px; border-radius: 8px; border: 1px solid #8f8f99; cursor: pointer; outline: revert`;

/** What the dialog shows while the elements are slow to arrive, or if they cannot. That is why it uses none of the kit. */
export function showFallbackCard(
  { element, close }: Frame,
  title: string,
  message?: string,
  buttons?: Record<string, () => unknown>,
): void {
  const host = createStyled('div', CARD);
  const card = host.attachShadow({ mode: 'open' });
  const actions = Object.entries({ ...buttons, Close: () => close() });

  card.append(
    createStyled('h2', `${TEXT}; font: 600 20px system-ui`, { textContent: title }),
    message ? createStyled('p', TEXT, { textContent: message, role: 'alert' }) : '',
    ...actions.map(([textContent, onclick]) => createStyled('button', BUTTON, { textContent, onclick })),
  );

  element.replaceChildren(host);
  card.querySelector('button')?.focus();
}
