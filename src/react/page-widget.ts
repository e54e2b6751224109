import { WIDGET, type Widget } from '../elements/widget.js';

/** The page's widget, whether the provider or a script tag started it. For effects and handlers, not for rendering. */
export function pageWidget(): Widget {
  const widget = typeof window === 'undefined' ? undefined : window[WIDGET];

  if (!widget) {
    throw new Error('ailita: call this from an effect or an event handler, not while rendering.');
  }

  return widget;
}
