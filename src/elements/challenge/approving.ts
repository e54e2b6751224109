import { css, html, type TemplateResult } from 'lit';
import type { ChallengeStep } from '../../contract/sign-in.js';
import { icon } from '../kit/icons.js';
import { SHIELD } from '../kit/more-icons.js';
import { msg, str } from '../kit/texts.js';

/** Says what a step-up is for, in the server's words and not the page's. */
export function approvingBanner({ approving }: ChallengeStep): TemplateResult | undefined {
  if (!approving) {
    return undefined;
  }

  const verbs = { create: msg('Create'), read: msg('View'), update: msg('Change'), delete: msg('Delete') };
  const name = approving.label ?? approving.resource.replace(/^ailita\./, '');

  return html`
    <div class="approving" part="approving">
      ${icon(SHIELD)}
      <p>
        <span class="hint">${msg('You are approving')}</span>
        <strong>${msg(str`${verbs[approving.action]}: ${name}`)}</strong>
      </p>
    </div>
  `;
}

export const approvingStyles = css`
  .approving {
    display: flex;
    align-items: center;
    gap: var(--_3);
    padding: var(--_2) var(--_3);
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
    background: var(--_tint);
    overflow-wrap: anywhere;
  }

  .approving svg {
    color: var(--_link);
  }

  .approving strong {
    display: block;
    font-weight: 600;
  }
`;
