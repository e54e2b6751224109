import { msg, str } from '@lit/localize';
import { html, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { ChallengeStep, VerifyChallengeRequest } from '../../contract/sign-in.js';
import type { FormValues } from '../kit/action.js';
import { button } from '../kit/button.js';
import { CardElement, type Screen } from '../kit/card-element.js';
import { CodeInput, codeStyles, digitsOf } from '../kit/code-input.js';
import { Countdown } from '../kit/countdown.js';
import { notice } from '../kit/notice.js';
import { newPasswordProblem, PasswordField } from '../kit/password-field.js';

const CODE_LENGTH = 6;

/**
 * Asks for whatever proof the server wants next, until the flow is complete.
 *
 * @fires ailita-success - The flow is complete. `detail.member` is who signed in.
 * @fires ailita-error - A call failed. `detail` has its `code` and `message`.
 * @fires ailita-cancel - The person wants to go back, or has to start again.
 * @csspart code-box - One box of the code input.
 */
export class ChallengeElement extends CardElement {
  static override styles: CSSResultGroup = [CardElement.styles, codeStyles];

  /** The step that a call of `ailita.auth` gave. */
  @property({ attribute: false }) step?: ChallengeStep;

  /** The address that the code went to. */
  @property() email = '';

  @state() private current?: ChallengeStep;
  @state() private wasResent = false;

  protected override takesFocus = true;

  readonly #code = new CodeInput(this);
  readonly #password = new PasswordField(this);
  readonly #resend = new Countdown(this);

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('step')) {
      this.#show(this.step);
    }
  }

  override render(): TemplateResult | undefined {
    if (!this.current) {
      return undefined;
    }

    if (this.#isOver) {
      return this.renderCard(this.#overScreen());
    }

    return this.renderCard(this.current.type === 'PASSWORD' ? this.#newPasswordScreen() : this.#codeScreen());
  }

  /** Whether no answer can help any more. */
  get #isOver(): boolean {
    const { error = '', retryAfter } = this.action.problem ?? {};
    const finalErrors = [
      'challenge_expired',
      'too_many_attempts',
      'account_exists',
      'account_suspended',
      'invalid_link',
    ];

    return finalErrors.includes(error) && !retryAfter;
  }

  #codeScreen(): Screen {
    const { action } = this;
    const inboxUrl = this.client.tenant?.inboxUrl;

    const submit = (value: FormValues) => {
      const code = digitsOf(value('code'));
      const problem = code.length === CODE_LENGTH ? undefined : msg(str`Enter the ${CODE_LENGTH} digits of the code.`);

      return action.check({ code: problem }) && this.#verify({ method: 'email', code });
    };

    const resend = button({
      kind: 'link',
      label: this.#resend.isRunning ? msg(str`Resend in ${this.#resend.text}`) : msg('Resend code'),
      disabled: this.#resend.isRunning,
      onClick: () => this.#sendAgain(),
    });

    return {
      title: msg('Check your email'),
      subtitle: html`${msg('Enter the code that we sent to')} <strong>${this.email || msg('your address')}</strong>`,
      body: action.form(
        submit,
        html`
          ${this.wasResent ? notice('success', msg('We sent you another code.')) : undefined}
          ${this.#code.render({ label: msg('Verification code'), length: CODE_LENGTH, error: action.fieldErrors.code })}
          ${button({ label: msg('Continue'), busy: action.busy === 'verify' })}
          <p class="line">${msg('No email?')} ${resend}</p>
          ${inboxUrl && html`<p class="line"><a href=${inboxUrl} target="_blank">${msg('Open the development inbox')}</a></p>`}
        `,
      ),
      footer: button({ kind: 'link', label: msg('Go back'), onClick: () => this.fire('ailita-cancel') }),
    };
  }

  #newPasswordScreen(): Screen {
    const { action } = this;

    const submit = (value: FormValues) =>
      action.check({ password: newPasswordProblem(value('password')) }) &&
      this.#verify({ method: 'new-password', password: value('password') });

    // The hidden address tells a password manager which entry to update.
    return {
      title: msg('Choose a new password'),
      subtitle: msg('Your other devices will be signed out.'),
      body: action.form(
        submit,
        html`
          <input hidden readonly name="username" autocomplete="username" value=${this.email} />
          ${this.#password.new({ label: msg('New password'), error: action.fieldErrors.password })}
          ${button({ label: msg('Save and sign in'), busy: action.busy === 'verify' })}
        `,
      ),
    };
  }

  #overScreen(): Screen {
    return {
      title: msg('We could not continue'),
      body: html`
        <div class="stack">
          ${this.action.renderProblem()}
          ${button({ label: msg('Start again'), onClick: () => this.fire('ailita-cancel') })}
        </div>
      `,
    };
  }

  #verify(answer: Omit<VerifyChallengeRequest, 'challengeId'>): Promise<void> {
    const request = { challengeId: this.current?.challengeId ?? '', ...answer };

    this.wasResent = false;

    return this.action.run(
      'verify',
      () => this.ailita.auth.verifyChallenge(request),
      (next) => {
        if (next.status === 'CHALLENGE') {
          this.#show(next);
        } else if (next.status === 'COMPLETED') {
          this.fire('ailita-success', { member: next.member });
        }
      },
    );
  }

  #sendAgain(): Promise<void> {
    const request = { challengeId: this.current?.challengeId ?? '', method: 'email' };

    return this.action.run(
      'send',
      () => this.ailita.auth.sendChallenge(request),
      (step) => {
        this.#show(step.status === 'CHALLENGE' ? step : this.current);
        this.wasResent = true;
        this.renderRoot.querySelector('input')?.focus();
      },
    );
  }

  #show(step: ChallengeStep | undefined): void {
    this.current = step;
    this.wasResent = false;
    this.action.clear();
    this.#resend.start(step?.resendIn);
  }
}
