import type { ShieldedEvent } from './shield.js';

/** Gives the element that an event is for a copy of what the host must not hear, and says whether it did. */
export function relay(event: ShieldedEvent, isInModal: boolean): boolean {
  const [target] = event.composedPath();

  if (!(target instanceof Element) || target === event.target || !(isInModal || isOurKey(event, target))) {
    return false;
  }

  // A custom factor may draw components with shadow roots of their own, and listen outside those.
  for (let node = target, root = node.getRootNode(); root instanceof ShadowRoot; root = node.getRootNode()) {
    if (!node.dispatchEvent(copyOf(event))) {
      event.preventDefault();
    }

    if (isOurs(root)) {
      break;
    }

    node = root.host;
  }

  return true;
}

function isOurs(root: Node): boolean {
  return root instanceof ShadowRoot && root.host.localName.startsWith('ailita-');
}

/** An element in a page may stand in a host's dialog, which needs its Escape and its Tab unless our menu is open. */
function isOurKey({ key }: ShieldedEvent, target: Element): boolean {
  const isTyping = target.matches('input, textarea, select') && key !== 'Escape' && key !== 'Tab';

  return key !== undefined && isOurs(target.getRootNode()) && (isTyping || target.closest('[popover]') !== null);
}

/**
 * A key is copied as a KeyboardEvent, whose fields an extension can read, except in Firefox, which lets every one out of
 * the shadow root. The rest are plain events: a MouseEvent would press the button or tick the box a second time.
 */
function copyOf(event: Event): Event {
  const fields: Record<string, unknown> = {};

  for (const name in event) {
    const value: unknown = Reflect.get(event, name);

    fields[name] = value instanceof Function ? value.bind(event) : value;
  }

  const options = { bubbles: true, cancelable: true, composed: false };
  const key = event instanceof KeyboardEvent && new KeyboardEvent(event.type, { ...fields, ...options });
  const copy = key && !key.composed ? key : new Event(event.type, options);

  return Object.assign(copy, Object.fromEntries(Object.entries(fields).filter(([name]) => !(name in copy))));
}
