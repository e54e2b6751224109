import { css } from 'lit';

export const installStyles = css`
  /* No box of its own, so that it leaves no gap in the host's layout while it shows nothing. */
  :host {
    display: contents;
  }

  aside {
    display: inline-flex;
    align-items: start;
    gap: var(--_1);
    padding: var(--_2);
    border: 1px solid var(--_line);
    border-radius: calc(var(--_radius) * 1.5);
    background: var(--_surface);
  }

  .floating {
    position: fixed;
    z-index: 1000;
    inset-inline-end: var(--_4);
    bottom: calc(var(--_4) + env(safe-area-inset-bottom));
    max-width: calc(100vw - var(--_8));
    box-shadow:
      0 12px 32px -8px #00000040,
      0 2px 6px #00000014;
  }

  .icon {
    flex: none;
  }

  ol {
    display: grid;
    gap: var(--_3);
    padding: var(--_3);
    padding-inline-end: 0;
    list-style: none;
  }

  li {
    display: flex;
    gap: var(--_3);
  }

  li svg {
    color: var(--_link);
  }
`;
