import { msg } from '@lit/localize';
import { browserSupportsWebAuthnAutofill, platformAuthenticatorIsAvailable } from '@simplewebauthn/browser';
import { html, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { fail } from '../../../client/reply.js';
import type { BrowserFactor } from '../../../contract/browser-factor.js';
import { button } from '../../kit/button.js';
import { KEY } from '../../kit/icons.js';
import { ViewElement, viewOf } from '../view-element.js';
import { createPasskey, support, usePasskey } from './ceremonies.js';

/** Opens the browser's prompt at once, and has a button to open it again. */
class PasskeyView extends ViewElement {
  isSetup = false;

  @state() private wasDismissed = false;

  protected override firstUpdated(): void {
    this.focusStart('.primary');
    void this.#prompt();
  }

  override render(): TemplateResult {
    const { action } = this;
    const label = this.isSetup ? msg('Create a passkey') : msg('Use a passkey');

    return html`
      <div class="stack">
        ${action.renderProblem()}
        ${this.wasDismissed ? html`<p class="line" role="status">${msg('The prompt was closed. Try again when you are ready.')}</p>` : undefined}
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

const showPasskeyView = viewOf('ailita-passkey-view', PasskeyView);

export default {
  id: 'passkey',
  support,
  setup: (view) => showPasskeyView(view, { isSetup: true }),
  verify: showPasskeyView,
  describe: ({ details }) => (details.synced ? msg('Synced passkey') : msg('Passkey')),
  isWorthOffering: platformAuthenticatorIsAvailable,

  signIn: {
    canAutofill: browserSupportsWebAuthnAutofill,
    answer: (options, { signal, autofill }) => usePasskey(options, signal, autofill),
  },
} satisfies BrowserFactor;
