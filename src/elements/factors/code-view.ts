import { html, type CSSResultGroup, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import type { FactorOptions } from '../../contract/browser-factor.js';
import type { FormValues } from '../kit/action.js';
import { button } from '../kit/button.js';
import { CodeInput, codeStyles, digitsOf } from '../kit/code-input.js';
import { Countdown } from '../kit/countdown.js';
import { field } from '../kit/field.js';
import { notice } from '../kit/notice.js';
import '../kit/secret-element.js';
import { ViewElement, viewOf } from './view-element.js';
import { msg, str } from '../kit/texts.js';

/** Asks for a code, for any factor that takes one: it has it sent or the set-up started, and offers to send it again. */
export class CodeView extends ViewElement {
  static override styles: CSSResultGroup = [ViewElement.styles, codeStyles];

  /** Whether the factor is being set up. */
  isSetup = false;

  /** What starting gave. Set beforehand where the server has sent the code already. */
  @state() options?: FactorOptions;

  @state() private wasResent = false;

  readonly #code = new CodeInput(this);
  readonly #resend = new Countdown(this);
  #startedWith: object | undefined;

  protected override firstUpdated(): void {
    if (this.options || !(this.isSetup || this.view.method.sends)) {
      this.#resend.start(Number(this.options?.resendIn ?? 0));
      this.focusStart();
    } else {
      this.begin();
    }
  }

  /** What happens first. A view that has to ask for something before it can start overrides it. */
  protected begin(): void {
    void this.start();
  }

  protected start(input = this.#startedWith): Promise<void> {
    const isRepeat = this.options !== undefined;

    this.#startedWith = input;

    return this.action.run(
      'start',
      () => this.view.start(input),
      async (options) => {
        this.options = options;
        this.wasResent = isRepeat;
        this.#resend.start(Number(options.resendIn ?? 0));

        await this.updateComplete;
        this.focusStart();
      },
    );
  }

  override render(): TemplateResult {
    const { action, view } = this;

    if (this.isSetup && !this.options) {
      return this.renderBeforeStart();
    }

    return action.form(
      (value) => this.#submit(value),
      html`
        ${this.wasResent ? notice('success', msg('We sent you another code.')) : undefined}
        ${this.options && this.renderIntro(this.options)} ${this.#renderInput()}
        ${button({ label: msg('Continue'), busy: action.busy === 'verify' })}
        ${view.method.sends ? this.#renderResend() : undefined}
      `,
    );
  }

  protected renderBeforeStart(): TemplateResult {
    const { action } = this;

    if (!action.problem) {
      return html`<div class="waiting"><span class="spinner"></span></div>`;
    }

    return action.form(
      () => this.start(),
      action.problem.error === 'network' ? undefined : button({ label: msg('Try again') }),
    );
  }

  /** A factor without a browser part can still show a `message` and a `secret`. */
  protected renderIntro({ message, secret }: FactorOptions): unknown {
    return html`
      ${typeof message === 'string' ? html`<p>${msg(message)}</p>` : undefined}
      ${typeof secret === 'string' ? html`<ailita-secret .values=${[secret]}></ailita-secret>` : undefined}
    `;
  }

  #renderInput(): TemplateResult {
    const { codeLength } = this.view.method;
    const error = this.action.fieldErrors.code;

    return codeLength
      ? this.#code.render({ label: msg('Verification code'), length: codeLength, error })
      : field({ name: 'code', label: msg('Code'), autocomplete: 'one-time-code', error });
  }

  #renderResend(): TemplateResult {
    const inboxUrl = this.client.tenant?.inboxUrl;

    const resend = button({
      kind: 'link',
      label: this.#resend.isRunning ? msg(str`Resend in ${this.#resend.text}`) : msg('Resend code'),
      disabled: this.#resend.isRunning,
      onClick: () => this.start(),
    });

    return html`
      <p class="line">${msg('No code?')} ${resend}</p>
      ${inboxUrl && html`<p class="line"><a href=${inboxUrl} target="_blank">${msg('Open the development inbox')}</a></p>`}
    `;
  }

  #submit(value: FormValues): void {
    const { codeLength } = this.view.method;
    const code = codeLength ? digitsOf(value('code')) : value('code').trim();
    const isComplete = codeLength ? code.length === codeLength : code !== '';
    const problem = codeLength ? msg(str`Enter the ${codeLength} digits of the code.`) : msg('Enter the code.');

    this.wasResent = false;

    if (this.action.check({ code: isComplete ? undefined : problem })) {
      void this.action.run('verify', () => this.view.submit({ code }));
    }
  }
}

export const showCodeView = viewOf('ailita-code-view', CodeView);
