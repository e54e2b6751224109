import { html } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Reply } from '../../client/reply.js';
import { send } from '../../client/transport.js';
import type { Invitation } from '../../contract/administration.js';
import type { Screen } from '../kit/card-element.js';
import { errorText } from '../kit/error-text.js';
import { button } from '../kit/button.js';
import { notice } from '../kit/notice.js';
import { LoginElement } from './login-element.js';
import { invitationScreen } from './screens/new-account.js';
import type { ScreenContext } from './screens/screen-context.js';
import { loadingScreen } from './screens/status.js';
import { msg } from '../kit/texts.js';

/** Accepts an invitation. Showing it spends nothing. It fires the same events as the login element. */
export class InvitationElement extends LoginElement {
  /** The secret from the emailed link. */
  @property() token = '';

  @state() private invitation?: Reply<Invitation>;
  @state() private wantsSignIn = false;

  #hasAsked = false;

  protected override firstScreen(context: ScreenContext): Screen {
    const { invitation, token } = this;
    const { app, publicApiKey } = context.tenant;
    const headers = { 'X-App-ID': app, 'X-Mid-Key': publicApiKey };

    if (!this.#hasAsked) {
      this.#hasAsked = true;

      void send<Invitation>(this.client, '/auth/invitation', { body: { token }, headers }).then((reply) => {
        this.takesFocus = true;
        this.invitation = reply;
      });
    }

    if (this.wantsSignIn) {
      return super.firstScreen(context);
    }

    if (!invitation) {
      return loadingScreen();
    }

    if (invitation.success) {
      return invitationScreen({ ...context, email: invitation.payload.email }, token);
    }

    const retry = () => {
      this.#hasAsked = false;
      this.invitation = undefined;
    };

    const next =
      invitation.error === 'invalid_link'
        ? button({ label: msg('Sign in'), onClick: () => (this.wantsSignIn = true) })
        : button({ label: msg('Try again'), onClick: retry });

    return {
      title: msg('We could not continue'),
      body: html`<div class="stack">${notice('problem', errorText(invitation))} ${next}</div>`,
    };
  }
}
