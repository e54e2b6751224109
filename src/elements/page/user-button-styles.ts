import { css } from 'lit';

export const userButtonStyles = css`
  :host {
    display: inline-flex;
    vertical-align: middle;
  }

  .avatar,
  .placeholder {
    width: var(--_target);
    height: var(--_target);
    padding: 0;
    border-radius: 50%;
  }

  .placeholder {
    background: var(--_line);
  }

  .avatar {
    background: var(--_fill);
    color: var(--_on-primary);
    font-size: var(--_text-l);
  }

  .menu {
    position: absolute;
    inset: auto;
    width: 264px;
    max-width: calc(100vw - 16px);
    padding: 0;
    border: 1px solid var(--_line);
    border-radius: calc(var(--_radius) * 1.5);
    background: var(--_surface);
    color: var(--_text);
    box-shadow:
      0 12px 32px -8px #00000040,
      0 2px 6px #00000014;
    opacity: 0;
  }

  .placed {
    opacity: 1;
  }

  .who {
    display: grid;
    justify-items: start;
    padding: var(--_3) var(--_4);
    border-bottom: 1px solid var(--_line);
    overflow-wrap: anywhere;
  }

  .who strong {
    font-weight: 600;
  }

  [role='menu'] {
    display: grid;
    padding: var(--_1);
  }

  [role='menuitem'] {
    justify-content: start;
    gap: var(--_3);
    padding-inline: var(--_3);
    font-weight: 500;
    text-align: start;
    outline-offset: -2px;
  }

  [role='menuitem']:last-child:dir(rtl) svg {
    scale: -1 1;
  }

  [role='menuitem']:hover {
    background: var(--_tint);
  }

  [role='menuitem'] svg {
    color: var(--_muted);
  }
`;
