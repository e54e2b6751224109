import { ContextEvent, createContext } from '@lit/context';
import type { Widget } from '../widget.js';

// The same symbol as the widget's, which is not imported: that would copy the whole script into this chunk.
const WIDGET = Symbol.for('ailita.widget');
const widgetContext = createContext<Widget>(WIDGET);

export function pageWidget(): Widget | undefined {
  return Reflect.get(window, WIDGET);
}

/** Asks for an element's widget by the context protocol. The page's own answers, if one has been started. */
export function requestWidget(element: Element, callback: (widget: Widget) => void): void {
  // It captures, so no host can stop it. A browser adds the same listener only once.
  addEventListener('context-request', provide, true);
  element.dispatchEvent(new ContextEvent(widgetContext, element, callback));
}

function provide(event: Event & { context?: unknown; callback?: (widget: Widget) => void }): void {
  const widget = pageWidget();

  if (widget && event.context === widgetContext) {
    event.stopImmediatePropagation();
    event.callback?.(widget);
  }
}
