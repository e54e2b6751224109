import type { StepUp } from '../../client/api/step-up.js';
import type { Client } from '../../client/client.js';

const scopes = new Map<EventTarget, StepUp>();

/** The innermost scope that the person was last in. */
let held: EventTarget | undefined;

/**
 * Has `ailita.fetch` ask this element for its step-ups while the focus is inside it. Gives the function that ends that.
 *
 * The document's active element would not do: Safari does not focus a button on a click, and a form often disables or
 * removes its button while the request is under way.
 */
export function claimStepUps(client: Client, element: HTMLElement, stepUp: StepUp): () => void {
  scopes.set(element, stepUp);
  held = element.matches(':focus-within') ? element : held;
  client.findStepUp = () => held && scopes.get(held);

  // A browser adds the same listener only once.
  addEventListener('focusin', enter, true);
  addEventListener('click', enter, true);
  addEventListener('focusout', leave, true);

  return () => {
    scopes.delete(element);
    held = held === element ? undefined : held;
  };
}

function enter(event: Event): void {
  held = event.composedPath().find((node) => scopes.has(node));
}

/** Focus that a control loses by being disabled, hidden or removed has not gone anywhere else. */
function leave(event: FocusEvent): void {
  const [control] = event.composedPath();

  queueMicrotask(() => {
    const isUsable = control instanceof Element && control.getClientRects().length > 0 && !control.matches(':disabled');

    if (isUsable && !event.relatedTarget && document.hasFocus() && document.activeElement === document.body) {
      held = undefined;
    }
  });
}
