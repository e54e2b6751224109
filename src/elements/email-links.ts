import type { ShowModal } from '../client/api/modals.js';
import { attempt } from '../client/attempt.js';

/** A hash router may have put a slash in front. */
const LINK = /#\/?ailita-((?:setup|invite|restore)=[\w-]*)/;

/** Where a tab keeps a link until it is used or dismissed, so that it outlives a reload and a redirect. */
export const linkStorageKey = (slug: string) => `ailita_link_${slug}`;

/** Opens the modal for a link from an email, now and whenever the URL's fragment changes. */
export function openEmailLinks(slug: string, show: ShowModal): void {
  const key = linkStorageKey(slug);

  function open(...places: (string | null | undefined)[]): void {
    const [link, kindAndToken] = LINK.exec(places.join()) ?? [];

    // Out of the address bar, the history and the reach of the page's analytics.
    if (LINK.test(location.hash)) {
      history.replaceState(history.state, '', location.pathname + location.search);
    }

    if (kindAndToken) {
      attempt(() => sessionStorage.setItem(key, `${link}`));

      // The login chunk knows the element for each kind. Each link has its own modal, so a newer one opens on top.
      void show('login', kindAndToken);
    }
  }

  // A router may have changed the URL already, so the one that was asked for counts too.
  addEventListener('hashchange', ({ newURL }) => open(newURL));

  open(
    location.hash,
    performance.getEntriesByType('navigation')[0]?.name,
    attempt(() => sessionStorage.getItem(key)),
  );
}
