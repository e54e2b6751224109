import { css, html, type TemplateResult } from 'lit';
import type { Client } from '../../client/client.js';
import type { MethodInfo } from '../../contract/factors.js';
import { methodIcon } from '../factors/method-icon.js';
import { icon } from '../kit/icons.js';
import { NEXT } from '../kit/more-icons.js';
import { translate } from '../kit/translate.js';

/** The methods of a challenge, to pick one. */
export function chooser(client: Client, methods: MethodInfo[], onChoose: (method: MethodInfo) => void): TemplateResult {
  const choices = methods.map(
    (method) => html`
      <button class="secondary choice" part="button button-secondary" type="button" @click=${() => onChoose(method)}>
        ${icon(methodIcon(method))}
        <span
          >${translate(client, method.label)} <small class="hint">${translate(client, method.description)}</small></span
        >
        ${icon(NEXT)}
      </button>
    `,
  );

  return html`<div class="choices">${choices}</div>`;
}

export const chooserStyles = css`
  .choices {
    display: grid;
    gap: var(--_2);
  }

  .choice {
    gap: var(--_3);
    padding: var(--_3);
    text-align: start;
  }

  .choice span {
    flex: 1;
  }

  .choice small {
    display: block;
    font-weight: 400;
  }

  .choice svg {
    color: var(--_muted);
  }

  .choice:dir(rtl) svg:last-child {
    scale: -1 1;
  }

  .tick {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: var(--_2);
    min-height: var(--_target);
    margin-block: calc(var(--_3) * -1);
    font-weight: 400;
    cursor: pointer;
  }

  .tick input {
    flex: none;
    width: 18px;
    height: 18px;
    accent-color: var(--_fill);
    outline-offset: 2px;
  }

  .footer,
  .line.links {
    gap: var(--_2) var(--_6);
  }
`;
