import { css } from 'lit';

export const viewStyles = css`
  :host {
    margin-block: var(--ailita-space, 4px);
  }

  :host([kind='form']) {
    margin-block: calc(var(--ailita-space, 4px) * 4);
  }

  :host([kind='back']) {
    width: fit-content;
  }

  h2 {
    font-size: var(--_text-xl);
    font-weight: 650;
  }

  .centred {
    text-align: center;
    overflow-wrap: anywhere;
  }

  .centred svg {
    width: 32px;
    height: 32px;
    color: var(--_link);
  }

  :host([size='xs']) button,
  :host([size='sm']) button {
    font-size: var(--_text-s);
  }

  :host([size='lg']) button {
    font-size: var(--_text-l);
  }

  .headless::part(heading) {
    display: none;
  }
`;
