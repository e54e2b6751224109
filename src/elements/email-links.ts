import type { ShowModal } from '../client/api/modals.js';

/** Opens the modal for a link from an email, now and whenever the URL's fragment changes. */
export function openEmailLinks(show: ShowModal): void {
  function open(): void {
    const [, kind, token] = /^#ailita-(setup|invite|restore)=([\w-]*)/.exec(location.hash) ?? [];

    if (kind) {
      // Out of the address bar, the history and the reach of the page's analytics.
      history.replaceState(history.state, '', location.pathname + location.search);

      // The login chunk knows the element for each kind.
      void show('login', kind, { token });
    }
  }

  addEventListener('hashchange', open);
  open();
}
