import { html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { Failure } from '../../client/reply.js';
import type { ChallengeStep } from '../../contract/sign-in.js';
import '../challenge/index.js';
import { AilitaElement } from '../kit/ailita-element.js';
import { PARTS } from '../kit/controls-element.js';
import { define } from '../kit/define.js';
import { VerifyElement } from './verify-element.js';
import { VerifyViewElement } from './verify-view-element.js';

export { showDialog } from '../kit/dialog.js';

/** What the step-up modal shows: a challenge, whose step-up id is the modal's outcome. */
class StepUpElement extends AilitaElement {
  @property({ type: Boolean, reflect: true }) modal = false;
  @property({ attribute: false }) step?: ChallengeStep;
  @property({ attribute: false }) onEnding?: (failure: Failure) => void;

  override connectedCallback(): void {
    super.connectedCallback();
    this.listen('AUTH_STATE_CHANGED', ({ member }) => member ?? this.fire('ailita-close'));
  }

  override render(): TemplateResult {
    return html`
      <ailita-challenge
        exportparts=${PARTS}
        ?modal=${this.modal}
        .step=${this.step}
        .onEnding=${this.onEnding}
        .email=${this.client.session.state.member?.email ?? ''}
        @ailita-success=${({ detail }: CustomEvent<{ sid: string }>) => this.fire('ailita-close', detail.sid)}
        @ailita-cancel=${() => this.fire('ailita-close')}
      ></ailita-challenge>
    `;
  }
}

define('ailita-step-up', StepUpElement);
define('ailita-verify', VerifyElement);
define('ailita-verify-view', VerifyViewElement);
