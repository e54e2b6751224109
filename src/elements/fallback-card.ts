import { createStyled, FRAME_STYLE } from './forced-style.js';
import { HOOKED_EVENTS } from './shield-hook.js';

const CARD =
  'display: grid; gap: 12px; margin: auto; padding: 32px; width: 336px; border-radius: 16px; background: #fff';
const TEXT = 'font: 14px/20px Inter, system-ui; color: #18181b; text-align: center; overflow-wrap: anywhere';
const BUTTON = `${TEXT}; padding: 12px; border-radius: 8px; border: 1px solid #8f8f99; cursor: pointer; outline: revert`;

/**
 * The dialog that holds a modal's place while its code is on the way. It covers the page at once, but becomes modal only
 * when it has a card to show, since that has the browser restyle the whole page.
 */
export function createPlaceholder(): HTMLDialogElement {
  // A browser is slow to find a font at its first use. Unseen text has it found meanwhile.
  const textContent = 'Sign in';

  const placeholder = createStyled('dialog', `${FRAME_STYLE}; ${TEXT}; color: transparent; z-index: 2147483647`, {
    textContent,
    ariaLabel: textContent,
  });

  placeholder.dataset.ailita = '';

  // The shield comes with the kit. Until then this keeps a host's dialog from closing as the focus leaves it.
  for (const type of HOOKED_EVENTS) {
    placeholder.addEventListener(type, (event) => event.stopPropagation());
  }

  return placeholder;
}

/** Says in that dialog that the code is slow to arrive, or that it cannot. That is why it uses none of the kit. */
export function showFallbackCard(
  placeholder: HTMLDialogElement,
  title: string,
  message?: string,
  buttons?: Record<string, () => unknown>,
): void {
  const card = createStyled('div', CARD);
  const actions = Object.entries({ ...buttons, Close: () => placeholder.close() });

  card.append(
    createStyled('h2', `${TEXT}; font: 600 20px Inter, system-ui`, { textContent: title }),
    message ? createStyled('p', TEXT, { textContent: message, role: 'alert' }) : '',
    ...actions.map(([textContent, onclick]) => createStyled('button', BUTTON, { textContent, onclick })),
  );

  placeholder.replaceChildren(card);

  if (placeholder.isConnected && !placeholder.open) {
    placeholder.showModal();
  }

  card.querySelector('button')?.focus();
}
