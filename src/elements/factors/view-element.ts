import type { FactorView } from '../../contract/browser-factor.js';
import { ControlsElement, PARTS } from '../kit/controls-element.js';
import { define } from '../kit/define.js';

/** An element that is one of a factor's views. It is handed the view before it is connected. */
export class ViewElement<View = FactorView> extends ControlsElement {
  view!: View;

  protected override focusStart(...fallbacks: string[]): void {
    if (Object(this.view).isAttended !== false) {
      super.focusStart(...fallbacks);
    }
  }
}

/** Defines such an element, and gives the function that shows it. */
export function viewOf<View extends { container: HTMLElement }>(
  tag: string,
  element: new () => ViewElement<View>,
): (view: View, properties?: object) => void {
  define(tag, element);

  return (view, properties) => {
    const shown = Object.assign(document.createElement(tag), { view }, properties);

    shown.setAttribute('exportparts', PARTS);
    view.container.replaceChildren(shown);
  };
}
