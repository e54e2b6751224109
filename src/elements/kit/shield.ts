// A host's dialog takes our modal for the world outside it: it closes on our clicks, takes our Escape, and swallows our
// Tab. Its shortcuts fire on what is typed in our fields. Such hosts listen on the document, in the capture phase too, so
// these events are stopped at the window, and our own listeners get a copy that cannot leave its shadow root. What the
// browser does by default is untouched, and so are focus, blur, input, change and submit, on which password managers rely.
export const SHIELDED = [
  'keydown',
  'keyup',
  'keypress',
  'click',
  'pointerdown',
  'pointerup',
  'mousedown',
  'mouseup',
  'touchstart',
  'touchend',
  'focusin',
  'focusout',
];

const FRAME = '[data-ailita]:modal';

export type ShieldedEvent = Event & Partial<Pick<KeyboardEvent, 'key' | 'isComposing'>>;

/** Hands an event to the element that it is for, and says whether it did. It comes with the elements' code. */
export type Relay = (event: ShieldedEvent, isInModal: boolean) => boolean;

/** Call it at start-up: among listeners on the window, the earliest comes first. */
export function shieldFromHost(widget: { relay?: Relay }): void {
  function shield(event: ShieldedEvent): void {
    const frame = [...document.querySelectorAll<HTMLDialogElement>(FRAME)].pop();
    const outer = event.target instanceof Element ? event.target : undefined;
    const [inner] = event.composedPath();

    // The focus falls to the body when a screen goes. What a password manager puts in the frame is left alone.
    const isInModal = Boolean(frame && (outer?.contains(frame) || (outer !== inner && outer?.closest(FRAME))));
    const isRelayed = widget.relay?.(event, isInModal);

    if (isInModal || isRelayed) {
      event.stopImmediatePropagation();

      // Left to the browser, one Escape closes all the dialogs that one click opened.
      if (event.type === 'keydown' && event.key === 'Escape' && !event.isComposing && !event.defaultPrevented) {
        event.preventDefault();
        frame?.close();
      } else if (event.type === 'click' && !isRelayed) {
        // A button of the fallback card, which shows when that code is missing.
        Object(inner).onclick?.();
      }
    }
  }

  for (const type of SHIELDED) {
    addEventListener(type, shield, true);
  }
}
