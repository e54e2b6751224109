import { isOurElement } from './relay.js';

const CREDENTIAL_FIELDS =
  '[autocomplete^=username]:not([hidden]), [autocomplete$=-password], [autocomplete=one-time-code]';

const announced = new WeakSet<Element>();

/**
 * Tells password managers that an element has new fields for them. KeePassXC-Browser looks into a shadow root only when
 * its host is added or restyled, so the outermost host is for a moment given the `display` that it has anyway.
 */
export function announceFields(element: Element): void {
  const field = element.shadowRoot?.querySelector(CREDENTIAL_FIELDS);

  if (!field || announced.has(field)) {
    return;
  }

  announced.add(field);

  // After the frame that shows them, which must not wait for this.
  requestAnimationFrame(() => setTimeout(restyle, 0, outermostHost(element)));
}

function restyle(host: HTMLElement): void {
  const own = host.style.display;

  host.style.display = own ? '' : getComputedStyle(host).display;
  host.style.display ||= own;

  if (!own) {
    setTimeout(() => (host.style.display = ''));
  }
}

function outermostHost(element: Element): Element {
  const { host }: Node & { host?: Element } = element.getRootNode();

  return isOurElement(host) ? outermostHost(host) : element;
}
