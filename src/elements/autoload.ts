import type { Client } from '../client/client.js';
import type { LoadElements } from './modals.js';

const UNDEFINED = ':not(:defined)';

/** Fetches the code of ailita's elements when one appears in the page, now or later. */
export function loadElementsOnSight({ bus }: Client, loadElements: LoadElements): void {
  function look(root: Element): void {
    for (const { localName } of [root, ...root.querySelectorAll(UNDEFINED)]) {
      if (localName.startsWith('ailita-') && !customElements.get(localName)) {
        const other = /verify|challenge/.test(localName) ? 'step-up' : 'console';

        loadElements(/login|signup|forgot|admin-setup/.test(localName) ? 'login' : other).catch(() => {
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
