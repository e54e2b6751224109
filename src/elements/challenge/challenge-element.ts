import type { Progress } from '../kit/saved-flow.js';
import { approvingBanner, approvingStyles } from './approving.js';
import { html, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { fail, type Failure } from '../../client/reply.js';
import type { ApiResponse } from '../../contract/api-response.js';
import type { FactorOptions, FactorView } from '../../contract/browser-factor.js';
import type { MethodInfo } from '../../contract/factors.js';
import type { ChallengeStep, CompletedStep, Step } from '../../contract/sign-in.js';
import { isOfferable, loadFactor } from '../factors/browser-factors.js';
import { button } from '../kit/button.js';
import { CardElement, type Screen } from '../kit/card-element.js';
import { errorText, type Problem } from '../kit/error-text.js';
import { notice } from '../kit/notice.js';
import { formatDays } from '../kit/relative-time.js';
import { failureOf, ignoreUnlessBug } from '../kit/thrown.js';
import { challengeStyles } from './challenge-styles.js';
import { chooser, chooserStyles } from './chooser.js';
import { challengeDriver, submitUntilSettled, type Driver } from './driver.js';
import { mountView } from './mount-view.js';
import { chooserHeading, headingFor } from './wording.js';
import { msg, str } from '../kit/texts.js';

/** After these no answer can help any more, unless they come with a time to wait. */
const FINAL_ERRORS = [
  'challenge_expired',
  'too_many_attempts',
  'account_exists',
  'account_suspended',
  'invalid_link',
  'forbidden',
];

/**
 * Asks for whatever proof the server wants next, until the flow is complete.
 *
 * @fires ailita-success - The flow is complete. `detail` is the last step, without its tokens.
 * @fires ailita-error - A call failed. `detail` has its `code` and `message`.
 * @fires ailita-cancel - The person wants to go back, or has to start again.
 * @csspart code-box - One box of the code input.
 */
export class ChallengeElement extends CardElement {
  static override styles: CSSResultGroup = [CardElement.styles, challengeStyles, chooserStyles, approvingStyles];

  /** The step that a call of `ailita.auth` gave. */
  @property({ attribute: false }) step?: ChallengeStep;

  /** The email address that the flow is about. */
  @property() email = '';

  /** Makes the calls, where they are not those of a challenge's own routes. */
  @property({ attribute: false }) driver?: Driver;

  /** Leaves the title and the way back to the element around it. */
  @property({ type: Boolean }) embedded = false;

  /** Whether its first screen appears without the person having asked for it. */
  @property({ attribute: false }) unattended = false;

  /** Is told why no answer can help any more. */
  @property({ attribute: false }) onEnding?: (failure: Failure) => void;

  /** How far `step` had come before the page was loaded again. */
  @property({ attribute: false }) resumed?: Progress;

  /** Is told how far the flow has come, and is given nothing when there is no more to come back to. */
  @property({ attribute: false }) onProgress?: (progress?: Progress) => void;

  @state() private current?: ChallengeStep;
  /** Undefined while the person is choosing. */
  @state() private method?: MethodInfo;
  /** Where a factor draws. */
  @state() private container?: HTMLElement;
  @state() private obstacle = '';
  @state() private ending?: Problem;
  @state() private isShowingResult = false;

  protected override takesFocus = true;

  #viewLifetime = new AbortController();
  #since = 0;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#viewLifetime.abort();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('step')) {
      this.takesFocus = !this.unattended;
      this.#show(this.step, this.resumed);
    }
  }

  override render(): TemplateResult | undefined {
    if (!this.current) {
      return undefined;
    }

    const screen = this.#screen(this.current);
    const repeatsTitle = this.embedded && this.current.type === 'MFA' && this.method && !this.ending;

    return this.renderCard({
      ...screen,
      title: repeatsTitle ? '' : screen.title,
      body: html`${this.isShowingResult ? undefined : approvingBanner(this.current)} ${screen.body}`,
    });
  }

  #screen(step: ChallengeStep): Screen {
    const cancel = () => {
      this.onProgress?.();
      this.fire('ailita-cancel');
    };

    const backLabel = this.bare || step.approving ? msg('Cancel') : msg('Go back');
    const back = this.embedded ? undefined : button({ kind: 'link', label: backLabel, onClick: cancel });

    if (this.ending) {
      const again = button({ label: this.onEnding ? msg('Close') : msg('Start again'), onClick: cancel });

      return {
        title: msg('We could not continue'),
        body: html`<div class="stack">${notice('problem', errorText(this.ending))} ${again}</div>`,
      };
    }

    if (this.isShowingResult) {
      return { title: msg('One last thing'), body: this.container };
    }

    if (!this.method) {
      return {
        ...chooserHeading(step),
        body: chooser(this.client, this.#choices(step), (method) => this.#choose(step, method)),
        footer: back,
      };
    }

    const switchMethod = button({
      kind: 'link',
      label: msg('Use another method'),
      onClick: () => this.#choose(step, undefined),
    });

    const days = formatDays(this.client, step.trustDays ?? 0);
    const trust = html`
      <label class="tick"><input type="checkbox" name="trust" /> ${msg(str`Trust this browser for ${days}`)}</label>
    `;

    return {
      ...headingFor(this.client, step, this.method, this.email),
      body: html`${step.trustDays ? trust : undefined}
      ${this.obstacle ? notice('problem', this.obstacle) : this.container}`,
      footer: this.#choices(step).length > 1 ? html`${switchMethod} ${back}` : back,
    };
  }

  /** If this browser can offer none of them, the first stays to say so. */
  #choices({ methodInfo }: ChallengeStep): MethodInfo[] {
    const offerable = methodInfo.filter((method) => isOfferable(this.client, method));

    return offerable.length > 0 ? offerable : methodInfo.slice(0, 1);
  }

  #show(step: ChallengeStep | undefined, resumed?: Progress): void {
    this.current = step;
    this.ending = undefined;
    this.#since = resumed?.since ?? Date.now();

    if (step) {
      const choices = this.#choices(step);
      const first = step.type === 'ENROLL' && choices.length > 1 ? undefined : choices[0];

      this.#choose(step, choices.find(({ id }) => id === resumed?.method) ?? first, resumed);
    }
  }

  #choose(step: ChallengeStep, method: MethodInfo | undefined, resumed?: Progress): void {
    const resendAt =
      resumed?.resendAt ?? (step.type === 'EMAIL' ? this.#since + (step.resendIn ?? 0) * 1000 : undefined);
    const container = this.#newContainer();
    const { signal } = this.#viewLifetime;

    this.takesFocus ||= this.hasUpdated;
    this.method = method;
    this.onProgress?.({ step, since: this.#since, method: method?.id, resendAt });

    if (method) {
      const view = this.#viewOf(step, method, container, signal);

      // The view is drawn once its container is on the page, so that it can take the focus.
      this.updateComplete
        .then(() => mountView(this.client, step, view, { email: this.email, resendAt }))
        .catch((error: unknown) => {
          const failure = failureOf(this.client, error);

          if (!signal.aborted) {
            this.obstacle = errorText(failure);
          }
        });
    }
  }

  #newContainer(): HTMLElement {
    this.#viewLifetime.abort();
    this.#viewLifetime = new AbortController();
    this.obstacle = '';
    this.container = Object.assign(document.createElement('div'), { className: 'stack factor' });

    return this.container;
  }

  #viewOf(step: ChallengeStep, method: MethodInfo, container: HTMLElement, signal: AbortSignal): FactorView {
    const driver = this.driver ?? challengeDriver(this.ailita.auth, step);
    let options: FactorOptions = {};

    const start = async (input: object = {}) => {
      const reply = this.#noteEnding(await driver.start(method.id, input));

      options = reply.success ? reply.payload : options;

      if (reply.success && method.sends && step.type !== 'ENROLL') {
        const resendAt = Date.now() + Number(options.resendIn ?? 0) * 1000;

        this.onProgress?.({ step, since: this.#since, method: method.id, resendAt });
      }

      return reply;
    };

    const submit = async (answer: object = {}) => {
      const send = () => driver.submit(method.id, { ...answer, trustBrowser: this.#wantsTrust });
      let results: Promise<void> | undefined;
      const showResults = () => (results ??= this.#showResults(method, options));

      // A host may leave the page as soon as it hears of a session, and backup codes are shown only once.
      this.client.beforeSession = step.type === 'ENROLL' ? showResults : undefined;

      const reply = this.#noteEnding(await submitUntilSettled(send, signal));

      this.client.beforeSession = undefined;

      if (reply.success) {
        const hasEnrolled = step.type === 'ENROLL' && reply.payload.status !== 'PENDING';

        void Promise.resolve(hasEnrolled && showResults()).then(() => this.#moveOn(reply.payload));
      }

      return reply;
    };

    return { container, method, signal, start, submit, isAttended: this.takesFocus };
  }

  get #wantsTrust(): boolean | undefined {
    return this.renderRoot.querySelector<HTMLInputElement>('[name=trust]')?.checked;
  }

  #noteEnding<Payload>(reply: ApiResponse<Payload>): ApiResponse<Payload> {
    const { reason, values } = reply;

    if (reply.error && FINAL_ERRORS.includes(reply.error) && !reply.retryAfter) {
      this.ending = reply;
      this.#viewLifetime.abort();
      this.onProgress?.();
      this.onEnding?.({ ...fail(reply.error, reply.message ?? ''), ...(reason && { reason, values }) });
      this.fire('ailita-error', { code: reply.error, message: reply.message });
    }

    return reply;
  }

  #moveOn(next: Step): void {
    if (next.status === 'CHALLENGE') {
      this.#show(next);
    } else if (next.status === 'COMPLETED') {
      const { member, offer, sid }: CompletedStep = next;

      this.onProgress?.();
      this.fire('ailita-success', { member, offer, sid });
    }
  }

  /** Lets each factor that was just set up hand over what it must, such as backup codes. */
  async #showResults(method: MethodInfo, options: FactorOptions): Promise<void> {
    for (const id of [method.id, ...Array.from(Object(options.companions), String)]) {
      const factor = await loadFactor(this.client, id).catch(ignoreUnlessBug(this.client));

      if (factor?.showResult && this.isConnected) {
        const container = this.#newContainer();
        const { signal } = this.#viewLifetime;

        this.isShowingResult = true;

        await this.updateComplete;
        await new Promise<void>((done) => {
          signal.addEventListener('abort', () => done());
          factor.showResult?.({ container, options, done });
        });
      }
    }

    this.isShowingResult = false;
  }
}
