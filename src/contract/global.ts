import type { Ailita } from './browser.js';
import type { AilitaTagNameMap } from './element-tags.js';
import type { AilitaElementEventMap } from './elements.js';

export type * from './api-response.js';
export type * from './account.js';
export type * from './browser-factor.js';
export type * from './browser.js';
export type * from './element-tags.js';
export type * from './elements.js';
export type * from './factors.js';
export type * from './events.js';
export type * from './member.js';
export type * from './audit.js';
export type * from './permissions.js';
export type * from './sign-in.js';
export type * from './step-up.js';
export type * from './transcodes.js';

declare global {
  /** Exists once the script has run. */
  var ailita: Ailita;

  interface Window {
    /** Exists once the script has run. */
    ailita: Ailita;
  }

  interface WindowEventMap {
    /** `window.ailita` exists. */
    'ailita:ready': Event;
  }

  interface HTMLElementTagNameMap extends AilitaTagNameMap {}

  interface GlobalEventHandlersEventMap extends AilitaElementEventMap {}
}
