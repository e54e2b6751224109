import { followPress } from './press.js';
import { relay } from './relay.js';

const FRAME = '[data-ailita]:modal';

export type ShieldedEvent = Event & Partial<Pick<KeyboardEvent, 'key' | 'isComposing'>>;

/** Keeps an event from the host if it is meant for us. `shield-hook.ts` says why, and calls it. */
export function shield(event: ShieldedEvent): void {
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
