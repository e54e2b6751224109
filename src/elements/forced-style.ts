/** An element for the host's page, styled so that no host rule wins. A CSP forbids `style` attributes, but not this. */
export function createStyled<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  declarations: string,
  properties?: Partial<HTMLElement>,
): HTMLElementTagNameMap[Tag] {
  const style = `all: initial; ${declarations};`.replaceAll(';', ' !important;');

  return Object.assign(document.createElement(tag), { style, ...properties });
}
