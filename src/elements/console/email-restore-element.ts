import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Failure, Reply } from '../../client/reply.js';
import { send } from '../../client/transport.js';
import type { EmailRestore } from '../../contract/account.js';
import { button } from '../kit/button.js';
import { CardElement, type Screen } from '../kit/card-element.js';
import { PARTS } from '../kit/controls-element.js';
import { errorText } from '../kit/error-text.js';
import { notice } from '../kit/notice.js';
import { richMsg } from '../kit/rich-text.js';
import { forgetEmailLink } from '../kit/saved-flow.js';
import { msg, str } from '../kit/texts.js';

/**
 * Undoes a change of email address, and leads on to signing in. Showing it spends nothing.
 *
 * @fires ailita-success - The member has signed in again. `detail.member` is who.
 * @fires ailita-error - A call failed. `detail` has its `code` and `message`.
 */
export class EmailRestoreElement extends CardElement {
  /** The secret from the emailed link. */
  @property() token = '';

  @state() private link?: Reply<EmailRestore>;
  @state() private stage: 'asking' | 'restored' | 'signing-in' = 'asking';

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('token')) {
      this.stage = 'asking';
      void this.#look();
    }
  }

  override render(): TemplateResult {
    const { link, stage } = this;

    if (!link) {
      return this.renderCard({
        title: msg('Loading…'),
        body: html`<div class="waiting"><span class="spinner"></span></div>`,
      });
    }

    if (!link.success) {
      return this.renderCard(this.#failureScreen(link));
    }

    if (stage === 'signing-in') {
      const { email, needsNewPassword } = link.payload;

      return html`
        <ailita-login
          exportparts=${PARTS}
          view=${needsNewPassword ? 'forgot-password' : 'login'}
          email=${email}
          .insists=${true}
          ?modal=${this.modal}
        ></ailita-login>
      `;
    }

    return this.renderCard(stage === 'asking' ? this.#question(link.payload) : this.#result(link.payload));
  }

  #question({ email }: EmailRestore): Screen {
    const consequences = msg(
      'Every device is signed out, and the password stops working. Security methods go back to how they were before the change.',
    );

    return {
      title: msg('Restore your email address'),
      subtitle: richMsg(str`Your account goes back to this address: ${html`<strong dir="ltr">${email}</strong>`}`),
      body: this.action.form(
        () => this.#restore(),
        html`<p>${consequences}</p>
          ${button({ label: msg('Restore this address'), busy: this.action.busy === 'restore' })}`,
      ),
    };
  }

  #result({ email, needsNewPassword }: EmailRestore): Screen {
    const signIn = () =>
      this.action.run(
        'continue',
        () => this.loadElements('login').then(() => ({ success: true })),
        () => (this.stage = 'signing-in'),
      );

    const label = needsNewPassword ? msg('Choose a new password') : msg('Sign in');

    return {
      title: msg('Your email address is restored'),
      body: this.action.form(signIn, [
        notice('success', email),
        button({ label, busy: this.action.busy === 'continue' }),
      ]),
    };
  }

  #failureScreen(failure: Failure): Screen {
    const texts: Record<string, string | undefined> = {
      invalid_link: msg('This link was used already or is no longer valid. Contact the site for help.'),
      account_exists: msg(
        'Another account has this address now. Delete that account or change its address, then use this link again.',
      ),
    };

    const retry = button({ label: msg('Try again'), onClick: () => this.#look() });

    return {
      title: msg('We could not continue'),
      body: html`<div class="stack">
        ${notice('problem', texts[failure.error] ?? errorText(failure))}
        ${failure.error === 'invalid_link' ? undefined : retry}
      </div>`,
    };
  }

  async #look(): Promise<void> {
    this.action.clear();
    this.link = undefined;
    this.link = await this.#post('/auth/restore-link');
  }

  #restore(): Promise<void> {
    this.takesFocus = true;

    const call = async () => {
      const reply = await this.#post('/auth/restore-email');

      if (!reply.success && ['invalid_link', 'account_exists'].includes(reply.error)) {
        this.link = reply;
      }

      return reply;
    };

    return this.action.run('restore', call, () => {
      forgetEmailLink(this.client);
      this.stage = 'restored';
    });
  }

  async #post(path: string): Promise<Reply<EmailRestore>> {
    const { client, token } = this;
    const discovery = client.tenant ? ({ success: true, payload: client.tenant } as const) : await client.discover();

    if (!discovery.success) {
      return discovery;
    }

    const { app, publicApiKey } = discovery.payload;

    return send(client, path, { body: { token }, headers: { 'X-App-ID': app, 'X-Mid-Key': publicApiKey } });
  }
}
