import type { Widget } from './widget.js';

/** What a host's shortcuts, and its watch for a click outside, may listen for on the window itself. */
export const HOOKED_EVENTS = ['keydown', 'keyup', 'keypress', 'click', 'pointerdown', 'focusin'];

/** Call it at start-up: among listeners on the window, the earliest comes first. The shield itself comes with the kit. */
export function hookShield(widget: Widget): void {
  for (const type of HOOKED_EVENTS) {
    addEventListener(type, (event) => widget.shield?.(event), true);
  }
}
