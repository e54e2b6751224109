import { createStyled } from './forced-style.js';

export interface Frame {
  element: HTMLDialogElement;
  close(outcome?: unknown): void;
  /** Resolves however it closes, with what its content gave as the outcome, if anything. */
  closed: Promise<unknown>;
}

const FRAME_STYLE =
  'position: fixed; inset: 0; display: flex; overflow: auto; background: var(--ailita-color-backdrop, #09090b99); font: 600 14px Inter, system-ui; color: transparent';

/**
 * Opens a native modal dialog as a bare frame that fills the viewport. It stands in the light DOM because password
 * managers such as Bitwarden put their menu in the focused element's closest open dialog, cannot see one in a shadow
 * root, and otherwise fall back to `body`, which a modal makes unclickable. A click beside the card does nothing, so
 * that it cannot cost anyone what they typed.
 */
export function openFrame(): Frame {
  // A browser is slow to find a font at its first use. Unseen text has it found while the code is on the way.
  const textContent = 'Sign in';
  const element = createStyled('dialog', FRAME_STYLE, { textContent, ariaLabel: textContent, onclose: () => close() });

  let settle: (outcome: unknown) => void;
  const closed = new Promise((resolve) => (settle = resolve));

  function close(outcome?: unknown): void {
    // Closing before removing is what gives the focus back.
    element.close();
    element.remove();
    removal.disconnect();
    settle(outcome);
  }

  // A host that swaps its body takes the dialog out without closing it.
  const removal = new MutationObserver(() => element.matches(':modal') || close());

  element.dataset.ailita = '';
  // A script in the head may ask before there is a body.
  (document.body ?? document.documentElement).append(element);
  removal.observe(document, { childList: true, subtree: true });
  element.showModal();

  return { element, close, closed };
}
