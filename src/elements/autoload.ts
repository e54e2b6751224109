import type { Client } from '../client/client.js';
import type { ElementGroup, LoadElements } from './chunks.js';

const UNDEFINED = ':not(:defined)';

/** The first that matches a tag has its code. The rest are the console's. */
const GROUPS: [ElementGroup, RegExp][] = [
  ['page', /guard|button|install/],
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

  // Until their code has come, these would show the content that they are there to hold back.
  hiding.replaceSync(`
    ailita-verify${UNDEFINED}, ailita-guard${UNDEFINED} > :not([slot=loading]) { display: none !important }
    ailita-guard${UNDEFINED} { display: contents; visibility: hidden }
    ailita-guard${UNDEFINED} > * { visibility: visible }`);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, hiding];

  new MutationObserver((changes) => {
    changes.forEach(({ addedNodes }) => addedNodes.forEach((node) => node instanceof Element && look(node)));
  }).observe(document, { childList: true, subtree: true });

  look(document.documentElement);
}
