/** What a focus trap of the host's would do to an event that is meant for us. */
const INTERFERENCES = ['preventDefault', 'stopPropagation', 'stopImmediatePropagation'];

const escorted = new WeakSet<Event>();

/**
 * Lets a real event travel on to one of our elements. The host's capturing listeners on the way can neither cancel nor
 * stop it, and it does not bubble back out to the others.
 */
export function escort(event: Event, destination: Element): void {
  escorted.add(event);

  for (const name of INTERFERENCES) {
    Reflect.set(event, name, () => undefined);
  }

  // A browser adds the same listener only once.
  destination.addEventListener(event.type, arrive, { capture: true, passive: true });
  destination.addEventListener(event.type, keepInside, { passive: true });
}

function arrive(event: Event): void {
  INTERFERENCES.forEach((name) => Reflect.deleteProperty(event, name));
}

function keepInside(event: Event): void {
  if (escorted.has(event)) {
    event.stopPropagation();
  }
}
