import type { Client } from '../client/client.js';
import type { Failure } from '../client/reply.js';
import { LOAD_RETRY_STEP } from '../client/timeout.js';
import type { ElementGroup, LoadElements } from './chunks.js';

/** The first that matches a tag has its code. The rest are the console's. */
const GROUPS: [ElementGroup, RegExp][] = [
  ['page', /guard|button|install/],
  ['login', /login|signup|forgot|admin-setup|invitation/],
  ['step-up', /verify|challenge/],
  ['admin', /admin|user|member|merchant|role|resource|audit|overview|api-|webhook|invite/],
];

/** Gives the function that watches a page or a shadow root, and fetches the code of ailita's elements as they appear. */
export function createWatcher({ bus }: Client, loadElements: LoadElements): (root: Document | ShadowRoot) => void {
  function look(element: Element, failures = 0): void {
    const tag = element.localName;

    if (tag.startsWith('ailita-') && !customElements.get(tag)) {
      loadElements(GROUPS.find(([, tags]) => tags.test(tag))?.[0] ?? 'console').catch(({ error, message }: Failure) => {
        const detail = {
          code: error,
          message: error === 'network' ? `Cannot load <${tag}>.` : message,
          context: 'setup',
        };

        if (!failures) {
          bus.emit('ERROR', detail);
          element.dispatchEvent(new CustomEvent('ailita-error', { detail, bubbles: true, composed: true }));
        }

        // A file may still arrive, but one that threw would throw again.
        setTimeout(
          () => error === 'network' && element.isConnected && look(element, failures + 1),
          (failures + 1) * LOAD_RETRY_STEP,
        );
      });
    }
  }

  function lookInside(root: ParentNode): void {
    root.querySelectorAll(':not(:defined)').forEach((element) => look(element));
  }

  const hiding = new CSSStyleSheet();

  // Until their code has come, these would show the content that they are there to hold back.
  hiding.replaceSync(
    'ailita-verify:not(:defined), ailita-guard:not(:defined) > :not([slot=loading]) { display: none !important }' +
      'ailita-guard:not(:defined) { display: contents; visibility: hidden }' +
      'ailita-guard:not(:defined) > * { visibility: visible }',
  );

  const observer = new MutationObserver((changes) => {
    for (const { addedNodes } of changes) {
      for (const node of addedNodes) {
        if (node instanceof Element) {
          look(node);
          lookInside(node);
        }
      }
    }
  });

  return (root) => {
    root.adoptedStyleSheets = [...new Set([...root.adoptedStyleSheets, hiding])];
    observer.observe(root, { childList: true, subtree: true });
    lookInside(root);
  };
}
