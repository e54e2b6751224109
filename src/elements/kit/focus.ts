/** The element that has the focus, inside however many shadow roots. */
export function deepActiveElement(): HTMLElement | undefined {
  let element = document.activeElement;

  while (element?.shadowRoot?.activeElement) {
    element = element.shadowRoot.activeElement;
  }

  return element instanceof HTMLElement ? element : undefined;
}
