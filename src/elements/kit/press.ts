import { isOurElement } from './relay.js';

/** A press that is held for longer than this is no click. */
const LONGEST_CLICK = 1000;

let press: Promise<void> | undefined;
let release: (() => void) | undefined;

/**
 * Resolves when the pointer that is down on one of our elements comes up. A click counts only if it ends on what it
 * began on, so an answer from the server must not move the screen in between.
 */
export function pressInProgress(): Promise<void> | undefined {
  return press;
}

/** The shield calls it, since it keeps these events from every other listener. */
export function followPress(event: Event): void {
  if (event.type === 'pointerup') {
    release?.();
  } else if (event.type === 'pointerdown' && !press && event.composedPath().some(isOurElement)) {
    press = new Promise((resolve) => {
      const timer = setTimeout(end, LONGEST_CLICK);

      function end(): void {
        clearTimeout(timer);
        removeEventListener('pointercancel', end, true);
        press = undefined;
        release = undefined;
        resolve();
      }

      // A finger that begins to scroll never comes up.
      addEventListener('pointercancel', end, true);
      release = end;
    });
  }
}
