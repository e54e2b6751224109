import { css } from 'lit';

// Chromium picks glyphs by `-webkit-locale`, which comes from `lang` and must outlast the reset.
// The host's rules reach the element itself and are inherited from there, so the reset is on a wrapper inside it. In a
// modal the element is not the host's to style at all: an important rule from inside beats one from outside.
export const baseStyles = css`
  :host {
    display: block;
  }

  :host([hidden]),
  [hidden] {
    display: none !important;
  }

  :host([modal]) {
    all: initial !important;
    display: contents !important;
  }

  :host([modal])::before,
  :host([modal])::after {
    content: none !important;
  }

  .root {
    display: contents !important;
  }

  .reset {
    all: initial;
    -webkit-locale: revert-layer;
    visibility: inherit;
    color: var(--_text);
    font: var(--_text-m) / 1.45 var(--_font);
    -webkit-font-smoothing: antialiased;
    -webkit-text-size-adjust: 100%;
  }

  *,
  ::before,
  ::after {
    box-sizing: border-box;
    margin: 0;
  }

  :focus-visible {
    outline: 2px solid var(--_link);
    outline-offset: 2px;
  }

  [tabindex='-1']:not(button) {
    outline: none;
  }

  a {
    color: var(--_link);
  }

  svg {
    flex: none;
    width: 18px;
    height: 18px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.75;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  .stack {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--_4);
  }

  .muted {
    color: var(--_muted);
  }

  .line {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: center;
    gap: 0 var(--_2);
    color: var(--_muted);
    text-align: center;
  }

  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }

  @media (forced-colors: active) {
    [aria-selected='true'],
    [aria-pressed='true'] {
      outline: 2px solid Highlight;
      outline-offset: -5px;
    }

    .link {
      text-decoration: underline;
    }

    .notice {
      border: 1px solid;
    }

    .spinner {
      border-style: solid none solid solid !important;
    }
  }

  @media (prefers-reduced-motion: reduce) {
    *,
    ::before,
    ::after {
      animation: none !important;
      transition: none !important;
    }
  }
`;
