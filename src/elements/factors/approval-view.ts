import { html, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { button } from '../kit/button.js';
import { notice } from '../kit/notice.js';
import { ViewElement, viewOf } from './view-element.js';
import { msg } from '../kit/texts.js';

/** Waits for the member to approve elsewhere, for any factor that works like a push. */
export class ApprovalView extends ViewElement {
  /** What the factor wants shown meanwhile, such as a number to match. */
  @state() private message = '';

  protected override firstUpdated(): void {
    void this.#ask();
  }

  override render(): TemplateResult {
    const { action } = this;

    if (!action.problem) {
      return html`
        <div class="stack">
          ${this.message && html`<p class="line"><strong dir="auto">${msg(this.message)}</strong></p>`}
          <p class="line" role="status"><span class="spinner"></span> ${msg('Waiting for your approval…')}</p>
        </div>
      `;
    }

    return html`
      <div class="stack">
        ${action.problem.error === 'invalid_code' ? notice('problem', msg('The request was not approved.')) : action.renderProblem()}
        ${button({ label: msg('Ask again'), onClick: () => this.#ask() })}
      </div>
    `;
  }

  #ask(): Promise<void> {
    return this.action.run('approve', async () => {
      const started = await this.view.start();

      this.message = started.success && typeof started.payload.message === 'string' ? started.payload.message : '';

      return started.success ? this.view.submit() : started;
    });
  }
}

export const showApprovalView = viewOf('ailita-approval-view', ApprovalView);
