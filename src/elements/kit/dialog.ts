import type { Frame } from '../frame.js';
import { SHIELDED } from '../shield-hook.js';
import type { Widget } from '../widget.js';
import { languageOf } from './language.js';

/** Shows an element in the frame that the script has opened. Resolves with the modal's outcome when it closes. */
export type ShowInFrame = (widget: Widget, frame: Frame, tag: string, properties: object) => Promise<unknown>;

export const showInFrame: ShowInFrame = async (widget, { element, close, closed }, tag, properties) => {
  await languageOf(widget).follow();

  // It may have been closed while the code was on the way.
  if (!element.open) {
    return undefined;
  }

  const pageRules = createPageRules();

  // A page that returns from the back-forward cache must not return to a partly typed password, or a lapsed challenge.
  const leave = () => close();

  element.style.setProperty('overscroll-behavior', 'contain', 'important');
  addEventListener('pagehide', leave);
  element.addEventListener('ailita-close', (event) => close(event instanceof CustomEvent && event.detail));

  // What the shield lets pass goes no further than this. The scroll lock of a host's dialog would cancel the last two.
  for (const type of [...SHIELDED, 'wheel', 'touchmove']) {
    element.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  }

  try {
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, pageRules];
    element.replaceChildren(Object.assign(document.createElement(tag), properties, { modal: true }));

    return await closed;
  } finally {
    removeEventListener('pagehide', leave);
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== pageRules);
  }
};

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
