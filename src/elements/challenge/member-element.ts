import { html, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { changeAccount } from '../../client/change-account.js';
import { publish } from '../../client/publish.js';
import { fail, succeed, type Reply } from '../../client/reply.js';
import type { ApiResponse } from '../../contract/api-response.js';
import type { Member } from '../../contract/member.js';
import type { ChallengeStep, Step } from '../../contract/sign-in.js';
import { button } from '../kit/button.js';
import { ControlsElement, PARTS } from '../kit/controls-element.js';
import { deepActiveElement } from '../kit/focus.js';
import { msg } from '../kit/texts.js';

/** Less than the server's five minutes, so that what is fresh now still is when the call is made again. */
const FRESH_ENOUGH = 240;

const CANCELLED = fail('cancelled', 'The verification was cancelled.');

/** An element for a signed-in member. Where a call needs a fresh verification, it asks in place and then carries on. */
export abstract class MemberElement extends ControlsElement {
  @state() private verification?: { step: ChallengeStep; settle(outcome: Reply<string>): void };

  #verifying: Promise<unknown> = Promise.resolve();

  protected abstract renderFor(member: Member): unknown;

  override connectedCallback(): void {
    super.connectedCallback();
    this.listen('AUTH_STATE_CHANGED', () => this.requestUpdate());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();

    this.verification?.settle(CANCELLED);
  }

  /** The content is hidden during a verification, not dropped, so what was typed is still there afterwards. */
  override render(): TemplateResult {
    const { member, status } = this.client.session.state;

    if (member) {
      return html`
        <div ?hidden=${Boolean(this.verification)}>${this.renderFor(member)}</div>
        ${this.#renderVerification(member)}
      `;
    }

    if (status === 'unreachable') {
      return html`<div class="waiting" role="status" aria-label=${msg('Loading…')}><span class="spinner"></span></div>`;
    }

    const signIn = button({ kind: 'link', label: msg('Sign in'), onClick: () => this.ailita.openLoginModal() });

    return html`<p class="line">${msg('You are not signed in.')} ${signIn}</p>`;
  }

  /** A request that changes the account. Every element and tab then shows the change. */
  protected change<Payload>(method: string, path: string, body?: object): Promise<ApiResponse<Payload>> {
    return this.verified(publish(this.client, () => changeAccount<Payload>(this.client, path, { method, body })));
  }

  protected async verified<Payload>(call: () => Promise<ApiResponse<Payload>>): Promise<ApiResponse<Payload>> {
    const reply = await call();

    if (reply.error !== 'insufficient_user_authentication') {
      return reply;
    }

    const verified = await this.verify({ mailbox: reply.reason === 'mailbox', maxAge: FRESH_ENOUGH });

    return verified.success ? call() : { ...reply, ...verified, reason: verified.reason };
  }

  /** Gets a step-up id, and asks in place if the server wants a proof. Several take turns. */
  protected verify(request: object): Promise<Reply<string>> {
    const outcome = this.#verifying.then(() => this.#stepUp(request));

    this.#verifying = outcome;

    return outcome;
  }

  async #stepUp(request: object): Promise<Reply<string>> {
    const focused = deepActiveElement();
    const begun = await this.client.sendAsMember<Step>('/auth/step-up', { body: request });

    if (!begun.success) {
      return begun;
    }

    const step = begun.payload;

    if (step.status !== 'CHALLENGE') {
      return step.status === 'COMPLETED' && step.sid ? succeed(step.sid) : CANCELLED;
    }

    const outcome = await new Promise<Reply<string>>((settle) => (this.verification = { step, settle }));

    this.verification = undefined;

    await this.updateComplete;
    focused?.focus();

    return outcome;
  }

  #renderVerification({ email }: Member): TemplateResult | undefined {
    const { verification } = this;

    const settle = (event: CustomEvent<{ sid?: string } | null>) => {
      event.stopPropagation();
      verification?.settle(event.detail?.sid ? succeed(event.detail.sid) : CANCELLED);
    };

    return (
      verification &&
      html`
        <ailita-challenge
          bare
          exportparts=${PARTS}
          .step=${verification.step}
          .email=${email}
          @ailita-success=${settle}
          @ailita-cancel=${settle}
        ></ailita-challenge>
      `
    );
  }
}
