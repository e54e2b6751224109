import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { cache } from 'lit/directives/cache.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Failure, Reply } from '../../client/reply.js';
import type { LoginView } from '../../contract/browser.js';
import type { MethodInfo } from '../../contract/factors.js';
import type { ChallengeStep, CompletedStep, Step } from '../../contract/sign-in.js';
import type { Discovery } from '../../contract/tenant.js';
import { valuesOf, type Outcome } from '../kit/action.js';
import { CardElement, type Screen } from '../kit/card-element.js';
import { PARTS } from '../kit/controls-element.js';
import { PasswordField } from '../kit/password-field.js';
import { FlowStore, type Progress } from '../kit/saved-flow.js';
import { FactorSignIn } from './factor-sign-in.js';
import { forgotPasswordScreen } from './screens/forgot-password.js';
import { signUpScreen } from './screens/new-account.js';
import { offerScreen, takeOffer, type Offer } from './screens/offer.js';
import type { ScreenContext } from './screens/screen-context.js';
import { signInScreen } from './screens/sign-in.js';
import { loadingScreen, signedInScreen, unavailableScreen } from './screens/status.js';

interface ChallengeStage {
  name: 'challenge';
  step: ChallengeStep;
  resumed?: Progress;
}

type Stage = { name: 'start' | 'resuming' | 'done' } | ChallengeStage | ({ name: 'offer' | 'enrol' } & Offer);

/**
 * Signs a member in, and leads to sign-up and password reset.
 *
 * @fires ailita-success - Someone signed in. `detail.member` is who.
 * @fires ailita-error - A call failed. `detail` has its `code` and `message`.
 * @csspart card - The whole card.
 * @csspart title - The heading of a screen.
 * @csspart input - Each input.
 * @csspart button - Each button, also as `button-primary`, `button-secondary` or `button-link`.
 * @csspart footer - The tinted strip at the foot.
 */
export class LoginElement extends CardElement {
  /** The screen to show. */
  @property() view: LoginView = 'login';

  /** The email address to fill in. */
  @property() email = '';

  /** Whether only a sign-in made here will do, and not one in another tab. */
  @property({ attribute: false }) insists = false;

  /** The request for the tenant's settings, where a modal has made it already. */
  @property({ attribute: false }) discovery?: Promise<Reply<Discovery>>;

  @state() private stage: Stage = { name: 'start' };
  @state() private failure?: Failure;
  @state() private isDiscovering = false;

  readonly #factorSignIn = new FactorSignIn(this, (name, call) => this.#run(name, call));
  #password = new PasswordField(this);

  get #flows(): FlowStore {
    return new FlowStore(this.client, 'flow');
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.listen('AUTH_STATE_CHANGED', () => this.requestUpdate());

    this.listen('session-began', ({ isLocal }) => {
      const isIdle = this.stage.name === 'start' && !this.action.busy;
      const isSigningIn = this.stage.name === 'start' || this.stage.name === 'challenge';

      if (isLocal || !this.insists) {
        this.#save();
      }

      if (this.modal && (isLocal ? isIdle : isSigningIn && !this.insists)) {
        this.fire('ailita-close');
      }
    });

    this.listen('flow-ended', () => this.stage.name === 'challenge' && (this.stage = { name: 'start' }));

    // The code of the calls and the session comes while the person types, not before the form shows.
    this.renderRoot.addEventListener('input', () => this.widget.load('calls').catch(() => undefined), { once: true });

    if (!this.client.tenant) {
      void this.#discover(this.discovery);
    }

    if (!this.hasUpdated) {
      void this.#resume();
    }
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('view')) {
      this.#password = new PasswordField(this);
      this.action.clear();
    }
  }

  /** The form is kept while a challenge shows, so that going back finds it as it was typed. */
  override render(): TemplateResult {
    const { stage } = this;
    const { member } = this.client.session.state;

    if (stage.name === 'resuming') {
      return this.renderCard(loadingScreen());
    }

    if (member && stage.name !== 'start' && stage.name !== 'challenge') {
      return html`${this.renderCard(this.#afterSignInScreen(stage, member.email))}`;
    }

    return html`${cache(stage.name === 'challenge' ? this.#renderChallenge(stage) : this.#renderStart())}`;
  }

  protected firstScreen(context: ScreenContext): Screen {
    const { signupMode, loginMode } = context.tenant;

    if (this.view === 'signup' && signupMode === 'OPEN') {
      return signUpScreen(context);
    }

    return this.view === 'forgot-password' && loginMode !== 'OTP_EMAIL'
      ? forgotPasswordScreen(context)
      : signInScreen(context);
  }

  #renderStart(): TemplateResult {
    const { tenant } = this.client;

    if (!tenant) {
      const retry = () => this.#discover();

      return this.renderCard(
        this.failure
          ? unavailableScreen(this.failure, this.client.site.baseUrl, retry, this.isDiscovering)
          : loadingScreen(),
      );
    }

    const screen = this.firstScreen({
      tenant,
      client: this.client,
      action: this.action,
      password: this.#password,
      factorSignIn: this.#factorSignIn,
      email: this.email,
      value: valuesOf(this.renderRoot),
      goTo: (view) => this.#goTo(view),
      begin: (name, call) => this.#run(name, () => call(this.ailita.auth)),
    });

    return this.renderCard({ ...screen, body: keyed(this.view, screen.body) });
  }

  #renderChallenge({ step, resumed }: ChallengeStage): TemplateResult {
    const succeed = (event: CustomEvent<Pick<CompletedStep, 'offer'>>) => {
      event.stopPropagation();
      void this.#offerOrFinish(event.detail.offer);
    };

    const challenge = html`
      <ailita-challenge
        exportparts=${PARTS}
        .step=${step}
        .email=${this.email}
        .resumed=${resumed}
        .onProgress=${this.#save}
        .unattended=${Boolean(resumed) && !this.modal}
        ?modal=${this.modal}
        @ailita-cancel=${() => (this.stage = { name: 'start' })}
        @ailita-success=${succeed}
      ></ailita-challenge>
    `;

    return html`${keyed(step, challenge)}`;
  }

  #afterSignInScreen(stage: Stage, email: string): Screen {
    const finish = (event?: Event) => {
      event?.stopPropagation();
      this.#finish();
    };

    if (stage.name === 'offer') {
      return offerScreen(this.client, stage, () => (this.stage = { ...stage, name: 'enrol' }), finish);
    }

    if (stage.name !== 'enrol') {
      return signedInScreen(email);
    }

    const setup = html`
      <ailita-factor-setup
        exportparts=${PARTS}
        .method=${stage.method}
        @ailita-success=${finish}
        @ailita-cancel=${finish}
      ></ailita-factor-setup>
    `;

    return { title: '', body: setup };
  }

  async #discover(request = this.client.discover()): Promise<void> {
    this.isDiscovering = true;

    const reply = await request;

    this.isDiscovering = false;
    this.discovery = undefined;
    this.failure = reply.success ? undefined : reply;

    if (!reply.success) {
      this.fire('ailita-error', { code: reply.error, message: reply.message });
    }
  }

  #goTo(view: LoginView): void {
    this.#rememberEmail();
    this.#factorSignIn.stop();
    this.view = view;
  }

  /** The code for what may follow is fetched beside the call, not before the form shows. */
  #run(name: string, call: () => Promise<Outcome<Step>>): Promise<void> {
    const challengeCode = this.loadElements('challenge');

    challengeCode.catch(() => undefined);
    this.#rememberEmail();

    return this.action.run(name, call, async (step) => {
      this.#factorSignIn.stop();

      if (step.status === 'CHALLENGE') {
        this.#save({ step, since: Date.now() });

        await challengeCode;
        this.stage = { name: 'challenge', step };
      } else if (step.status === 'COMPLETED') {
        await this.#offerOrFinish(step.offer);
      }
    });
  }

  readonly #save = (progress?: Progress): void => {
    this.#flows.write(progress && { ...progress, email: this.email, owner: this.localName });
  };

  /** Goes on with the flow that this tab was in. The plain login element stands in for one that is not on the page. */
  async #resume(): Promise<void> {
    const flow = this.#flows.read();
    const standsIn = flow && this.localName === 'ailita-login' && (this.modal || !document.querySelector(flow.owner));

    if (!flow || !(standsIn || flow.owner === this.localName) || (this.email && this.email !== flow.email)) {
      return;
    }

    this.stage = { name: 'resuming' };
    this.email = flow.email;

    const hasCode = await this.loadElements('challenge').catch(() => undefined);

    this.stage = hasCode ? { name: 'challenge', step: flow.step, resumed: flow } : { name: 'start' };
  }

  async #offerOrFinish(method: MethodInfo | undefined): Promise<void> {
    const offer = method && (await takeOffer(this.client, method));

    if (offer) {
      this.stage = { name: 'offer', ...offer };
    } else {
      this.#finish();
    }
  }

  #finish(): void {
    this.stage = { name: 'done' };
    this.client.bus.emit('flow-ended', undefined);
    this.fire('ailita-success', { member: this.client.session.state.member });

    if (this.modal) {
      this.fire('ailita-close');
    }
  }

  #rememberEmail(): void {
    this.takesFocus = true;
    this.email = valuesOf(this.renderRoot)('email').trim();
  }
}
