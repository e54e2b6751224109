// A host's dialog takes our modal for the world outside it: it closes on our clicks, takes our Escape, and swallows our
// Tab. Its shortcuts fire on what is typed in our fields. Such hosts listen on the document, in the capture phase too, so
// these events are stopped at the window, and our own listeners get a copy that cannot leave its shadow root. What the
// browser does by default is untouched, and so are focus, blur, input, change and submit, on which password managers rely.
export const SHIELDED =
  'keydown keyup keypress click pointerdown pointerup mousedown mouseup touchstart touchend focusin focusout'.split(
    ' ',
  );

const FRAME = '[data-ailita]:modal';

/** Call it at start-up: among listeners on the window, the earliest comes first. */
export function shieldFromHost(): void {
  for (const type of SHIELDED) {
    addEventListener(type, shield, true);
  }
}

function shield(event: Event & { key?: string; isComposing?: boolean }): void {
  const [target] = event.composedPath();
  const outer = event.target;

  if (!(outer instanceof Element) || !(target instanceof Element)) {
    return;
  }

  const frame = [...document.querySelectorAll<HTMLDialogElement>(FRAME)].pop();
  const root = target.getRootNode();

  // The focus falls to the body when a screen goes. What a password manager puts in the frame is left alone.
  const isInModal = frame && (outer.contains(frame) || (outer !== target && outer.closest(FRAME)));

  // An element in a page may stand in a host's dialog, which needs its Escape and its Tab.
  const isTyping =
    root instanceof ShadowRoot &&
    root.host.localName.startsWith('ailita-') &&
    target.matches('input, textarea, select') &&
    !/^(Escape|Tab)$/.test(event.key ?? 'Tab');

  if (isInModal || isTyping) {
    event.stopImmediatePropagation();

    if (outer !== target && !target.dispatchEvent(copyOf(event))) {
      event.preventDefault();
    } else if (event.type === 'keydown' && event.key === 'Escape' && !event.isComposing) {
      // Left to the browser, one Escape closes all the dialogs that one click opened.
      event.preventDefault();
      frame?.close();
    }
  }
}

/**
 * A plain event with the other's fields. A MouseEvent would press the button or tick the box a second time, and Firefox
 * lets a KeyboardEvent out of the shadow root whatever `composed` says, so that it would be copied without end.
 */
function copyOf(event: Event): Event {
  const copy = new Event(event.type, { bubbles: true, cancelable: true });

  for (const name in event) {
    if (!(name in copy)) {
      const value: unknown = Reflect.get(event, name);

      Reflect.set(copy, name, value instanceof Function ? value.bind(event) : value);
    }
  }

  return copy;
}
