import { css } from 'lit';

/** What only a challenge needs of the card, which keeps it out of the sign-in form's download. */
export const challengeStyles = css`
  .card.bare {
    width: auto;
    max-width: 336px;
    margin-inline: auto;
    overflow: visible;
    border: 0;
    background: none;
    box-shadow: none;
  }

  .bare .content {
    padding: 0;
  }

  .bare .footer {
    padding-bottom: 0;
    border: 0;
    background: none;
  }

  .factor > button {
    border-color: var(--_border);
  }
`;
