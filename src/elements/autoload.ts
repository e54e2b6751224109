import type { Client } from '../client/client.js';
import type { ElementGroup, LoadElements } from './modals.js';

const UNDEFINED = ':not(:defined)';

/** The first that matches a tag has its code. The rest are the console's. */
const GROUPS: [ElementGroup, RegExp][] = [
  ['login', /login|signup|forgot|admin-setup|invitation/],
  ['step-up', /verify|challenge/],
  ['admin', /admin|user|member|merchant|role|resource|audit|overview|api-|webhook|invite/],
];

/** Fetches the code of ailita's elements when one appears in the page, now or later. */
export function loadElementsOnSight({ bus }: Client, loadElements: LoadElements): void {
  function look(root: Element): void {
    for (const { localName } of [root, ...root.querySelectorAll(UNDEFINED)]) {
      if (localName.startsWith('ailita-') && !customElements.get(localName)) {
        loadElements(GROUPS.find(([, tags]) => tags.test(localName))?.[0] ?? 'console').catch(() => {
          bus.emit('ERROR', { code: 'network', message: `Cannot load <${localName}>.`, context: 'setup' });
        });
      }
    }
  }

  const hiding = new CSSStyleSheet();

  // Until its code has come, it would show the content that it is there to hold back.
  hiding.replaceSync(`ailita-verify${UNDEFINED} { display: none }`);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, hiding];

  new MutationObserver((changes) => {
    changes.forEach(({ addedNodes }) => addedNodes.forEach((node) => node instanceof Element && look(node)));
  }).observe(document, { childList: true, subtree: true });

  look(document.documentElement);
}
