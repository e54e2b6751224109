import { css, html, type TemplateResult } from 'lit';
import { ALERT, CHECK, icon } from './icons.js';
import { reword } from './texts.js';

/** A message that is read out when it appears. `detail` is not, so it may count down. */
export function notice(kind: 'problem' | 'success', text: string, detail?: unknown): TemplateResult {
  return html`
    <div class="notice ${kind}" part="notice">
      ${icon(kind === 'problem' ? ALERT : CHECK)}
      <p><span role=${kind === 'problem' ? 'alert' : 'status'}>${reword(text)}</span> ${detail}</p>
    </div>
  `;
}

export const noticeStyles = css`
  .notice {
    display: flex;
    gap: var(--_2);
    padding: var(--_3);
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--_tone) 9%, var(--_surface));
    overflow-wrap: anywhere;
    font-variant-numeric: tabular-nums;
  }

  .notice span {
    unicode-bidi: plaintext;
  }

  .notice svg {
    margin-top: 1px;
    color: var(--_tone);
  }

  .problem {
    --_tone: var(--_danger);
  }

  .success {
    --_tone: var(--_success);
  }
`;
