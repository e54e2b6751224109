import type { Widget } from '../widget.js';
import { escort } from './escort.js';
import { isShown } from './host-dialog.js';
import { followPress } from './press.js';
import { isOurElement, relay } from './relay.js';

// The shield decides, at the window, what becomes of an event that is meant for us. As a rule the real event goes on to
// our controls, since password managers act on trusted events only. But hosts also listen in the capture phase, so two
// kinds are stopped here, and our own listeners get a copy:
//
// - Typing, on which the host's shortcuts would fire.
// - Everything, while a dialog of the host's is open. It would close on our clicks, and take our Escape.
//
// What the browser does by default is untouched, and so are focus, blur, input, change and submit.

const FURTHER_EVENTS = ['pointerup', 'mousedown', 'mouseup', 'touchstart', 'touchend', 'focusout'];

/** The keys that work a form and a password manager's list. Every other counts as typing. */
const CONTROL_KEYS = ['ArrowDown', 'ArrowUp', 'Enter', 'Tab', 'Escape'];

type ShieldedEvent = Event & Partial<Pick<KeyboardEvent, 'key' | 'isComposing'>>;

/** The frames of the open modals, from the lowest, each with the host's dialogs that it was opened over. */
export const openFrames = new Map<HTMLDialogElement, Element[]>();

/** A browser adds the same listener only once. */
export function raiseShield(widget: Widget): void {
  widget.shield = shield;

  for (const type of FURTHER_EVENTS) {
    addEventListener(type, shield, true);
  }
}

function shield(event: ShieldedEvent): void {
  const [inner] = event.composedPath();
  const outer = event.target;
  const frame = [...openFrames.keys()].pop();

  followPress(event);

  if (!(inner instanceof Element && outer instanceof Element)) {
    return;
  }

  // The focus falls to the body when a screen goes.
  if (frame && (frame.contains(outer) || outer.contains(frame))) {
    shieldModal(event, frame, inner, outer);
  } else if (event.key !== undefined) {
    shieldElement(event, event.key, inner);
  }
}

function shieldModal(event: ShieldedEvent, frame: HTMLDialogElement, inner: Element, outer: Element): void {
  const isOverHostDialog = [...openFrames.values()].flat().some(isShown);
  const isTyping = event.key !== undefined && !CONTROL_KEYS.includes(event.key);
  const isInside = frame !== outer && frame.contains(outer);

  // What a password manager puts in the frame is none of ours to copy.
  if (isInside && (!isOurElement(outer) || !(isTyping || isOverHostDialog))) {
    escort(event, frame);
  } else {
    withhold(event, inner);
  }

  // Escape is left to the browser, except where one would close all the dialogs that one click opened. Firefox must get
  // it even then, since it may be meant for its list of saved logins.
  const isEscape = event.type === 'keydown' && event.key === 'Escape' && !event.isComposing && !event.defaultPrevented;

  if (isEscape && !('mozInnerScreenX' in window) && (isOverHostDialog || openFrames.size > 1)) {
    event.preventDefault();
    frame.close();
  }
}

/** An element in a page may stand in a host's dialog, which needs its Escape and its Tab unless our menu is open. */
function shieldElement(event: Event, key: string, target: Element): void {
  const { host }: Node & { host?: Element } = target.getRootNode();

  if (!isOurElement(host)) {
    return;
  }

  const isInField = target.matches('input, textarea, select') && key !== 'Escape' && key !== 'Tab';

  if (target.closest('[popover]') || (isInField && !CONTROL_KEYS.includes(key))) {
    withhold(event, target);
  } else if (isInField) {
    escort(event, host);
  }
}

function withhold(event: Event, target: Element): void {
  relay(event, target);
  event.stopImmediatePropagation();
}
