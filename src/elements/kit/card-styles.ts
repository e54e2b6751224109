import { css } from 'lit';

export const cardStyles = css`
  .card {
    position: relative;
    flex: none;
    width: 400px;
    max-width: 100%;
    overflow: hidden;
    border: 1px solid var(--_line);
    border-radius: calc(var(--_radius) * 2);
    background: var(--_surface);
    box-shadow: 0 1px 3px #0000000f;
  }

  :host([modal]) .card {
    margin: auto;
    box-shadow:
      0 24px 64px -12px #00000059,
      0 2px 8px #0000001a;
    animation: appear 140ms ease-out;
  }

  .content {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--_6);
    padding: var(--_8);
  }

  .heading {
    display: grid;
    justify-items: center;
    gap: var(--_1);
    padding: var(--_1) var(--_2) 0;
    text-align: center;
    text-wrap: balance;
    word-break: auto-phrase;
    overflow-wrap: anywhere;
  }

  .heading img {
    height: 40px;
    max-width: 200px;
    margin-bottom: var(--_3);
    object-fit: contain;
  }

  .heading strong {
    display: block;
    color: var(--_text);
    font-weight: 500;
  }

  h2 {
    font-size: var(--_text-xl);
    font-weight: 650;
    line-height: 1.3;
    letter-spacing: -0.01em;
  }

  .footer {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: center;
    gap: 0 6px;
    color: var(--_muted);
  }

  .footer {
    padding: var(--_4);
    border-top: 1px solid var(--_line);
    background: var(--_tint);
  }

  .close {
    position: absolute;
    top: var(--_1);
    inset-inline-end: var(--_1);
    border-radius: calc(var(--_radius) * 1.5);
  }

  .other-ways {
    display: grid;
    gap: var(--_2);
  }

  .or {
    display: flex;
    align-items: center;
    gap: var(--_3);
    margin-block: calc(var(--_1) * -1) var(--_1);
    color: var(--_muted);
    font-size: var(--_text-s);
  }

  .or::before,
  .or::after {
    content: '';
    flex: 1;
    border-top: 1px solid var(--_line);
  }

  .loading {
    display: grid;
    place-items: center;
    height: 300px;
    color: var(--_muted);
  }

  @media (max-width: 479px) {
    .content {
      padding-inline: calc(var(--_1) * 5);
    }

    :host([modal]) .card {
      width: 100%;
      margin-bottom: 0;
      border-width: 1px 0 0;
      border-end-end-radius: 0;
      border-end-start-radius: 0;
    }

    h2 {
      padding-inline: var(--_4);
    }
  }

  @keyframes appear {
    from {
      translate: 0 8px;
    }
  }
`;
