import { createStyled, FRAME_STYLE } from '../forced-style.js';
import type { Widget } from '../widget.js';
import { languageOf } from './language.js';
import { raiseShield, SHIELDED } from './shield.js';
import { ignoreUnlessBug } from './thrown.js';

/** Shows an element as a modal. Resolves however it closes, with what the element gave as the outcome, if anything. */
export type ShowDialog = (widget: Widget, tag: string, properties: object) => Promise<unknown>;

/** The `open…Modal` calls never reject, so a modal that a bug keeps from opening counts as closed. */
export const showDialog: ShowDialog = (widget, tag, properties) =>
  openDialog(widget, tag, properties).catch(ignoreUnlessBug(widget.client));

/**
 * The modal is a native dialog, a bare frame that fills the viewport. It stands in the light DOM because password
 * managers such as Bitwarden put their menu in the focused element's closest open dialog, cannot see one in a shadow
 * root, and otherwise fall back to `body`, which a modal makes unclickable. A click beside the card does nothing, so
 * that it cannot cost anyone what they typed.
 */
async function openDialog(widget: Widget, tag: string, properties: object): Promise<unknown> {
  await languageOf(widget).follow();

  if (!document.body) {
    await new Promise((resolve) => addEventListener('DOMContentLoaded', resolve));
  }

  const content = Object.assign(document.createElement(tag), properties, { modal: true });
  const frame = createStyled('dialog', `${FRAME_STYLE}; overscroll-behavior: contain`, { ariaLabel: 'Sign in' });
  const pageRules = createPageRules();
  let settle: (outcome: unknown) => void;
  const closed = new Promise((resolve) => (settle = resolve));

  function close(outcome?: unknown): void {
    // Closing before removing is what gives the focus back.
    frame.close();
    frame.remove();
    removal.disconnect();
    removeEventListener('pagehide', leave);
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== pageRules);
    settle(outcome);
  }

  // A page that returns from the back-forward cache must not return to a partly typed password, or a lapsed challenge.
  const leave = () => close();

  // A host that swaps its body takes the dialog out without closing it.
  const removal = new MutationObserver(() => frame.matches(':modal') || close());

  raiseShield(widget);
  frame.dataset.ailita = '';
  addEventListener('pagehide', leave);
  frame.addEventListener('close', leave);
  frame.addEventListener('ailita-close', (event) => close(event instanceof CustomEvent && event.detail));

  // What the shield lets pass goes no further than this. The scroll lock of a host's dialog would cancel the last two.
  for (const type of [...SHIELDED, 'wheel', 'touchmove']) {
    frame.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  }

  document.adoptedStyleSheets = [...document.adoptedStyleSheets, pageRules];
  document.body.append(frame);
  removal.observe(document, { childList: true, subtree: true });
  frame.showModal();
  frame.append(content);

  return closed;
}

/** Turbo and htmx restore a page from a copy, which has the frame of a modal that was open, with nothing behind it. */
export function removeIfCopied(element: Element): void {
  const copy = element.closest('dialog[data-ailita]:not(:modal)');

  // Not at once: the element is still being connected.
  if (copy) {
    queueMicrotask(() => copy.remove());
  }
}

/** What an inline style cannot say: no pseudo-elements from the host, and a page that neither scrolls nor shifts. */
function createPageRules(): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  const root = document.documentElement;

  // The viewport takes its overflow from the body unless the root has its own. Changing which would lose the scroll position.
  const scroller = getComputedStyle(root).overflow === 'visible' ? 'body' : ':root';
  const gutter = innerWidth > root.clientWidth ? 'scrollbar-gutter: stable !important' : '';
  const pseudoElements = ['backdrop', 'before', 'after'].map((name) => `dialog[data-ailita]::${name}`);

  sheet.replaceSync(
    `${pseudoElements} { display: none !important } ${scroller} { overflow: hidden !important } :root { ${gutter} }`,
  );

  return sheet;
}
