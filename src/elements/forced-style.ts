/** Styles an element in the host's page so that no host rule wins. A CSP forbids `style` attributes, but not this. */
export function forceStyle<Styled extends HTMLElement>(element: Styled, declarations: string): Styled {
  element.style.cssText = `all: initial; ${declarations};`.replaceAll(';', ' !important;');

  return element;
}
