import type { Client } from '../client/client.js';
import { backoff } from '../client/session/backoff.js';
import type { ElementGroup, LoadElements } from './chunks.js';

const UNDEFINED = ':not(:defined)';

/** Turbo and htmx restore a page from a copy, which has the frame of a modal that was open, with nothing behind it. */
const COPIED_FRAME = 'dialog[data-ailita]:not(:modal)';

/** The first that matches a tag has its code. The rest are the console's. */
const GROUPS: [ElementGroup, RegExp][] = [
  ['page', /guard|button|install/],
  ['login', /login|signup|forgot|admin-setup|invitation/],
  ['step-up', /verify|challenge/],
  ['admin', /admin|user|member|merchant|role|resource|audit|overview|api-|webhook|invite/],
];

/** Gives the function that watches a page or a shadow root, and fetches the code of ailita's elements as they appear. */
export function createWatcher({ bus }: Client, loadElements: LoadElements): (root: Document | ShadowRoot) => void {
  function look(root: ParentNode, failures = 0): void {
    for (const element of [root, ...(failures ? [] : root.querySelectorAll(`${UNDEFINED}, ${COPIED_FRAME}`))]) {
      const tag = element instanceof Element ? element.localName : '';

      if (element instanceof Element && element.matches(COPIED_FRAME)) {
        element.remove();
      } else if (tag.startsWith('ailita-') && !customElements.get(tag)) {
        loadElements(GROUPS.find(([, tags]) => tags.test(tag))?.[0] ?? 'console').catch(() => {
          const detail = { code: 'network', message: `Cannot load <${tag}>.`, context: 'setup' } as const;

          if (!failures) {
            bus.emit('ERROR', detail);
            element.dispatchEvent(new CustomEvent('ailita-error', { detail, bubbles: true, composed: true }));
          }

          setTimeout(() => element.isConnected && look(element, failures + 1), backoff(failures));
        });
      }
    }
  }

  const hiding = new CSSStyleSheet();

  // Until their code has come, these would show the content that they are there to hold back.
  hiding.replaceSync(`
    ailita-verify${UNDEFINED}, ailita-guard${UNDEFINED} > :not([slot=loading]) { display: none !important }
    ailita-guard${UNDEFINED} { display: contents; visibility: hidden }
    ailita-guard${UNDEFINED} > * { visibility: visible }`);

  const observer = new MutationObserver((changes) => {
    changes.forEach(({ addedNodes }) => addedNodes.forEach((node) => node instanceof Element && look(node)));
  });

  return (root) => {
    root.adoptedStyleSheets = [...new Set([...root.adoptedStyleSheets, hiding])];
    observer.observe(root, { childList: true, subtree: true });
    look(root);
  };
}
