import { startRegistration } from '@simplewebauthn/browser';
import { html, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { fail } from '../../../client/reply.js';
import type { FactorOptions } from '../../../contract/browser-factor.js';
import { button } from '../../kit/button.js';
import { KEY } from '../../kit/icons.js';
import { ViewElement, viewOf } from '../view-element.js';
import { perform, usePasskey } from './ceremonies.js';
import { msg } from '../../kit/texts.js';

function createPasskey({ publicKey }: FactorOptions, signal: AbortSignal): Promise<object | undefined> {
  return perform(signal, () => startRegistration({ optionsJSON: Object(publicKey) }));
}

/** Opens the browser's prompt at once, and has a button to open it again. */
class PasskeyView extends ViewElement {
  isSetup = false;

  @state() private wasDismissed = false;

  protected override firstUpdated(): void {
    this.focusStart('.primary');

    if (this.view.isAttended) {
      void this.#prompt();
    }
  }

  override render(): TemplateResult {
    const { action } = this;
    const label = this.isSetup ? msg('Create a passkey') : msg('Use a passkey');

    return html`
      <div class="stack">
        ${action.renderProblem()}
        ${this.wasDismissed ? html`<p class="line" role="status">${msg('The prompt was closed. You can try again.')}</p>` : undefined}
        ${button({ label, icon: KEY, busy: action.busy === 'prompt', onClick: () => this.#prompt() })}
      </div>
    `;
  }

  #prompt(): Promise<void> {
    const { view } = this;

    this.wasDismissed = false;

    return this.action.run('prompt', async () => {
      const started = await view.start();

      if (!started.success) {
        return started;
      }

      const answer = await (this.isSetup ? createPasskey : usePasskey)(started.payload, view.signal);
      const reply = answer && (await view.submit(answer));

      this.wasDismissed = !answer;

      return reply?.error === 'invalid_code'
        ? fail('factor_unavailable', msg('That passkey was not accepted.'))
        : reply;
    });
  }
}

export const showPasskeyView = viewOf('ailita-passkey-view', PasskeyView);
