import { HOOKED_EVENTS } from '../shield-hook.js';
import type { Widget } from '../widget.js';
import { followPress } from './press.js';
import { relay } from './relay.js';

// A host's dialog takes our modal for the world outside it: it closes on our clicks, takes our Escape, and swallows our
// Tab. Its shortcuts fire on what is typed in our fields. Such hosts listen on the document, in the capture phase too, so
// these events are stopped at the window, and our own listeners get a copy that cannot leave its shadow root. What the
// browser does by default is untouched, and so are focus, blur, input, change and submit, on which password managers rely.
const FURTHER_EVENTS = ['pointerup', 'mousedown', 'mouseup', 'touchstart', 'touchend', 'focusout'];

export const SHIELDED = [...HOOKED_EVENTS, ...FURTHER_EVENTS];

const FRAME = '[data-ailita]:modal';

export type ShieldedEvent = Event & Partial<Pick<KeyboardEvent, 'key' | 'isComposing'>>;

/** A browser adds the same listener only once. */
export function raiseShield(widget: Widget): void {
  widget.shield = shield;

  for (const type of FURTHER_EVENTS) {
    addEventListener(type, shield, true);
  }
}

/** Keeps an event from the host if it is meant for us. */
function shield(event: ShieldedEvent): void {
  followPress(event);

  const frame = [...document.querySelectorAll<HTMLDialogElement>(FRAME)].pop();
  const outer = event.target instanceof Element ? event.target : undefined;
  const [inner] = event.composedPath();

  // The focus falls to the body when a screen goes. What a password manager puts in the frame is left alone.
  const isInModal = Boolean(frame && (outer?.contains(frame) || (outer !== inner && outer?.closest(FRAME))));
  const isRelayed = relay(event, isInModal);

  if (isInModal || isRelayed) {
    event.stopImmediatePropagation();

    // Left to the browser, one Escape closes all the dialogs that one click opened.
    if (event.type === 'keydown' && event.key === 'Escape' && !event.isComposing && !event.defaultPrevented) {
      event.preventDefault();
      frame?.close();
    }
  }
}
