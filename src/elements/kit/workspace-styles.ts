import { css } from 'lit';

export const workspaceStyles = css`
  .workspace {
    position: relative;
    display: grid;
    grid-template-columns: 224px minmax(0, 1fr);
    width: 880px;
    max-width: 100%;
    height: 680px;
    overflow: hidden;
    border: 1px solid var(--_line);
    border-radius: calc(var(--_radius) * 2);
    background: var(--_surface);
  }

  :host([modal]) .workspace {
    max-width: calc(100% - 32px);
    max-height: calc(100% - 32px);
    margin: auto;
    box-shadow: 0 24px 64px -12px #00000059;
  }

  .side {
    display: flex;
    flex-direction: column;
    gap: var(--_4);
    padding: var(--_6) var(--_3) var(--_3);
    overflow-y: auto;
    border-inline-end: 1px solid var(--_line);
    background: var(--_tint);
  }

  .who {
    display: flex;
    align-items: center;
    gap: var(--_3);
    padding-inline: var(--_2);
  }

  .who p {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    justify-items: start;
    min-width: 0;
  }

  .who p * {
    max-width: 100%;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .who strong {
    font-weight: 600;
  }

  .avatar {
    display: grid;
    flex: none;
    place-items: center;
    width: 36px;
    height: 36px;
    border-radius: 50%;
    background: var(--_fill);
    color: var(--_on-primary);
    font-weight: 600;
  }

  [role='tablist'] {
    display: grid;
    gap: 2px;
  }

  .side button {
    justify-content: start;
    gap: var(--_3);
    padding-inline: var(--_3);
    border-color: transparent;
    color: var(--_muted);
    font-weight: 500;
    text-align: start;
    outline-offset: -2px;
  }

  .side button:hover {
    color: var(--_text);
  }

  .side [aria-selected='true'] {
    border-color: var(--_line);
    background: var(--_surface);
    color: var(--_text);
  }

  [aria-selected='true'] svg {
    color: var(--_link);
  }

  .foot {
    display: grid;
    margin-top: auto;
  }

  .foot:dir(rtl) svg {
    scale: -1 1;
  }

  #panel {
    padding: 0 var(--_8) var(--_8);
    scroll-padding-block: 88px var(--_4);
    overflow-y: auto;
    overscroll-behavior: contain;
  }

  #panel > :not(h2) {
    margin-top: var(--_6);
    padding-top: var(--_6);
    border-top: 1px solid var(--_line);
  }

  #panel > h2 + * {
    margin-top: 0;
    border: 0;
  }

  h2 {
    position: sticky;
    top: 0;
    z-index: 2;
    margin-inline: calc(var(--_2) * -1);
    padding: calc(var(--_1) * 5) var(--_2) var(--_4);
    border-bottom: 1px solid var(--_line);
    background: var(--_surface);
    font-size: var(--_text-xl);
    font-weight: 650;
    line-height: 36px;
    letter-spacing: -0.01em;
  }

  .close {
    position: absolute;
    top: var(--_4);
    inset-inline-end: var(--_4);
    z-index: 3;
  }

  @media (max-width: 719px) {
    .workspace {
      grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    }

    .side {
      display: grid;
      grid-template-columns: minmax(0, 1fr) auto;
      gap: var(--_2);
      padding: var(--_3) var(--_2) var(--_2);
      border: 0;
      border-bottom: 1px solid var(--_line);
    }

    .foot {
      grid-area: 1 / 2;
      margin: 0;
    }

    :host([modal]) .foot {
      margin-inline-end: var(--_target);
    }

    [role='tablist'] {
      grid-column: 1 / -1;
      display: flex;
      flex-wrap: wrap;
      gap: 0;
    }

    .side [role='tab'] {
      flex: 1;
      flex-direction: column;
      gap: 0;
      padding: var(--_1);
      font-size: var(--_text-s);
      white-space: nowrap;
    }

    .side [role='tab']:lang(ja) {
      font-size: calc(var(--_text-s) * 0.85);
    }

    #panel {
      padding-inline: var(--_4);
      scroll-padding-top: var(--_4);
    }

    h2 {
      position: static;
      padding-block: var(--_4) 0;
      border: 0;
    }

    .close {
      top: var(--_3);
      inset-inline-end: var(--_1);
    }
  }

  @media (max-width: 479px) {
    :host([modal]) .workspace {
      max-width: 100%;
      height: 100%;
      max-height: none;
      border: 0;
      border-radius: 0;
    }

    .side .foot button {
      gap: 0;
      font-size: 0;
    }
  }
`;
