/** A dialog as a bare frame that fills the viewport. */
export const FRAME_STYLE =
  'position: fixed; inset: 0; display: flex; overflow: auto; background: var(--ailita-color-backdrop, #09090b99)';

/** An element for the host's page, styled so that no host rule wins. A CSP forbids `style` attributes, but not this. */
export function createStyled<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  declarations: string,
  properties?: Partial<HTMLElement>,
): HTMLElementTagNameMap[Tag] {
  const style = `all: initial; ${declarations};`.replaceAll(';', ' !important;');

  return Object.assign(document.createElement(tag), { style, ...properties });
}
