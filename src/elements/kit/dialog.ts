import { createStyled, FRAME_STYLE } from '../forced-style.js';
import type { Widget } from '../widget.js';
import { deepActiveElement } from './focus.js';
import { findHostDialogs } from './host-dialog.js';
import { languageOf } from './language.js';
import { openFrames, raiseShield } from './shield.js';
import { ignoreUnlessBug } from './thrown.js';

/** How a modal came to close: by the person or its element, as the page or the route was left, or because the host took it out. */
export type Closing = 'done' | 'left' | 'removed';

/** Shows an element as a modal. Resolves however it closes, with what the element gave as the outcome, if anything. */
export type ShowDialog = (
  widget: Widget,
  tag: string,
  properties: object,
  onClose?: (how: Closing) => void,
) => Promise<unknown>;

/** `popstate` also fires when a router sets the fragment. Only the Navigation API tells that from Back and Forward. */
let isRouterMove: boolean | undefined;

const noteMove = (event: NavigateEvent) => (isRouterMove = event.navigationType !== 'traverse');

/** The `open…Modal` calls never reject, so a modal that a bug keeps from opening counts as closed. */
export const showDialog: ShowDialog = (widget, tag, properties, onClose) =>
  openDialog(widget, tag, properties, onClose).catch(ignoreUnlessBug(widget.client));

/**
 * The modal is a native dialog, a bare frame that fills the viewport. It stands in the light DOM because password
 * managers such as Bitwarden put their menu in the focused element's closest open dialog, cannot see one in a shadow
 * root, and otherwise fall back to `body`, which a modal makes unclickable. A click beside the card does nothing, so
 * that it cannot cost anyone what they typed.
 */
async function openDialog(...[widget, tag, properties, onClose]: Parameters<ShowDialog>): Promise<unknown> {
  await languageOf(widget).follow();

  if (!document.body) {
    await new Promise((resolve) => addEventListener('DOMContentLoaded', resolve));
  }

  const content = Object.assign(document.createElement(tag), properties, { modal: true });
  const frame = createStyled('dialog', `${FRAME_STYLE}; overscroll-behavior: contain`, { ariaLabel: 'Sign in' });
  const pageRules = createPageRules();
  let settle: (outcome: unknown) => void;
  const closed = new Promise((resolve) => (settle = resolve));

  const route = currentRoute();

  function close(how: Closing, outcome?: unknown): void {
    if (!openFrames.delete(frame)) {
      return;
    }

    // Closing before removing is what gives the focus back.
    frame.close();
    frame.remove();
    removal.disconnect();
    removeEventListener('pagehide', leave);
    removeEventListener('popstate', followHistory);
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== pageRules);
    onClose?.(how);
    settle(outcome);
  }

  // A page that returns from the back-forward cache must not return to a partly typed password, or a lapsed challenge.
  const leave = () => close('left');

  // A router that pushes a URL may do so for the modal's sake. But Back and Forward lead to a page that did not ask for it.
  const followHistory = () => isRouterMove || currentRoute() === route || leave();

  // A host that swaps its body takes the dialog out without closing it.
  const removal = new MutationObserver(() => frame.matches(':modal') || close(frame.open ? 'removed' : 'done'));

  raiseShield(widget);
  openFrames.set(frame, findHostDialogs(deepActiveElement()));
  frame.dataset.ailita = '';
  addEventListener('pagehide', leave);
  addEventListener('popstate', followHistory);
  window.navigation?.addEventListener('navigate', noteMove);
  frame.addEventListener('close', () => close('done'));
  frame.addEventListener('ailita-close', (event) => close('done', event instanceof CustomEvent && event.detail));

  // The scroll lock of a host's dialog would cancel these.
  for (const type of ['wheel', 'touchmove']) {
    frame.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  }

  document.adoptedStyleSheets = [...document.adoptedStyleSheets, pageRules];
  document.body.append(frame);
  removal.observe(document, { childList: true, subtree: true });
  frame.showModal();
  frame.append(content);

  return closed;
}

/** The URL as a router sees it. A fragment counts if it is a path. */
function currentRoute(): string {
  return location.href.replace(/#(?![/!]).*/, '');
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
