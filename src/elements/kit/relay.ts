/** Gives the element that a stopped event was for a copy of it, which cannot leave our shadow root. */
export function relay(event: Event, target: Element): void {
  // A custom factor may draw components with shadow roots of their own, and listen outside those.
  for (let node = target, root = node.getRootNode(); root instanceof ShadowRoot; root = node.getRootNode()) {
    node.dispatchEvent(copyOf(event));

    if (isOurElement(root.host)) {
      break;
    }

    node = root.host;
  }
}

export function isOurElement(target: EventTarget | undefined): target is Element {
  return target instanceof Element && target.localName.startsWith('ailita-');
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

  // WebKit runs the default action of a copy too. So it is cancelled beforehand, and listeners cancel the real event.
  copy.preventDefault();

  Object.defineProperties(copy, {
    preventDefault: { value: fields.preventDefault },
    defaultPrevented: { get: () => event.defaultPrevented },
  });

  return Object.assign(copy, Object.fromEntries(Object.entries(fields).filter(([name]) => !(name in copy))));
}
