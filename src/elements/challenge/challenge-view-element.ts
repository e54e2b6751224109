import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Reply } from '../../client/reply.js';
import { send } from '../../client/transport.js';
import type { ChallengeStep } from '../../contract/sign-in.js';
import { button } from '../kit/button.js';
import { CardElement } from '../kit/card-element.js';
import { PARTS } from '../kit/controls-element.js';
import { errorText } from '../kit/error-text.js';
import { notice } from '../kit/notice.js';
import { msg } from '../kit/texts.js';

/** `<ailita-challenge>` for a host that has kept only the challenge's id. It asks the server for the step. */
export class ChallengeViewElement extends CardElement {
  /** A secret, and so not an attribute. */
  @property({ attribute: false }) challengeId = '';
  @property() email = '';

  @state() private reply?: Reply<ChallengeStep>;

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('challengeId')) {
      void this.#load();
    }
  }

  override render(): TemplateResult {
    const { reply } = this;

    if (!reply) {
      return this.renderCard({ title: msg('Loading…'), body: html`<p class="line"><span class="spinner"></span></p>` });
    }

    if (reply.success) {
      return html`
        <ailita-challenge
          exportparts=${PARTS}
          ?bare=${this.bare}
          .step=${reply.payload}
          .email=${this.email}
        ></ailita-challenge>
      `;
    }

    const next =
      reply.error === 'challenge_expired' || reply.error === 'too_many_attempts'
        ? button({ label: msg('Start again'), onClick: () => this.fire('ailita-cancel') })
        : button({ label: msg('Try again'), onClick: () => this.#load() });

    return this.renderCard({
      title: msg('We could not continue'),
      body: html`<div class="stack">${notice('problem', errorText(reply))} ${next}</div>`,
    });
  }

  async #load(): Promise<void> {
    const { challengeId } = this;

    this.reply = undefined;

    if (!challengeId) {
      return;
    }

    const reply = await send<ChallengeStep>(this.client, `/challenges/${encodeURIComponent(challengeId)}`);

    if (challengeId === this.challengeId) {
      this.reply = reply;

      if (!reply.success) {
        this.fire('ailita-error', { code: reply.error, message: reply.message });
      }
    }
  }
}
