import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { cache } from 'lit/directives/cache.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Failure, Reply } from '../../client/reply.js';
import type { LoginView } from '../../contract/browser.js';
import type { ChallengeStep } from '../../contract/sign-in.js';
import type { Discovery } from '../../contract/tenant.js';
import { valuesOf } from '../kit/action.js';
import { CARD_PARTS, CardElement, type Screen } from '../kit/card-element.js';
import { PasswordField } from '../kit/password-field.js';
import { forgotPasswordScreen } from './screens/forgot-password.js';
import { adminSetupScreen, signUpScreen } from './screens/new-account.js';
import type { ScreenContext } from './screens/screen-context.js';
import { signInScreen } from './screens/sign-in.js';
import { loadingScreen, signedInScreen, unavailableScreen } from './screens/status.js';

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

  /** The address to fill in. */
  @property() email = '';

  /** The request for the tenant's settings, where a modal has made it already. */
  @property({ attribute: false }) discovery?: Promise<Reply<Discovery>>;

  @state() private challenge?: ChallengeStep;
  @state() private failure?: Failure;
  @state() private isDiscovering = false;
  @state() private hasSignedIn = false;

  #password = new PasswordField(this);
  #stopListening: (() => void) | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#stopListening = this.client.bus.on('AUTH_STATE_CHANGED', () => this.requestUpdate());

    if (!this.client.tenant) {
      void this.#discover(this.discovery);
    }
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stopListening?.();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('view')) {
      this.#password = new PasswordField(this);
      this.action.clear();
    }
  }

  /** The form is kept while a challenge shows, so that going back finds it as it was typed. */
  override render(): TemplateResult {
    const { member } = this.client.session.state;

    if (this.hasSignedIn && member) {
      return html`${this.renderCard(signedInScreen(member.email))}`;
    }

    return html`${cache(this.challenge ? this.#renderChallenge(this.challenge) : this.#renderStart())}`;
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
        this.failure ? unavailableScreen(this.failure, retry, this.isDiscovering) : loadingScreen(),
      );
    }

    const screen = this.firstScreen({
      tenant,
      action: this.action,
      password: this.#password,
      email: this.email,
      value: valuesOf(this.renderRoot),
      goTo: (view) => this.#goTo(view),
      begin: (name, call) => this.#begin(name, call),
    });

    return this.renderCard({ ...screen, body: keyed(this.view, screen.body) });
  }

  #renderChallenge(step: ChallengeStep): TemplateResult {
    const leave = (event: Event) => {
      this.challenge = undefined;
      this.hasSignedIn = event.type === 'ailita-success';
    };

    const challenge = html`
      <ailita-challenge
        exportparts=${CARD_PARTS}
        .step=${step}
        .email=${this.email}
        ?modal=${this.modal}
        @ailita-cancel=${leave}
        @ailita-success=${leave}
      ></ailita-challenge>
    `;

    return html`${keyed(step, challenge)}`;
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
    this.view = view;
  }

  #begin(...[name, call]: Parameters<ScreenContext['begin']>): Promise<void> {
    this.#rememberEmail();

    return this.action.run(
      name,
      () => call(this.ailita.auth),
      (step) => {
        if (step.status === 'CHALLENGE') {
          this.challenge = step;
        } else if (step.status === 'COMPLETED') {
          this.hasSignedIn = true;
          this.fire('ailita-success', { member: step.member });
        }
      },
    );
  }

  #rememberEmail(): void {
    this.takesFocus = true;
    this.email = valuesOf(this.renderRoot)('email').trim();
  }
}

/** The login element, starting at sign-up. */
export class SignupElement extends LoginElement {
  override view: LoginView = 'signup';
}

/** The login element, starting at password reset. */
export class ForgotPasswordElement extends LoginElement {
  override view: LoginView = 'forgot-password';
}

/** Creates the tenant's first admin. It fires the same events as the login element. */
export class AdminSetupElement extends LoginElement {
  /** The secret from the set-up link. */
  @property() token = '';

  protected override firstScreen(context: ScreenContext): Screen {
    return adminSetupScreen(context, this.token);
  }
}
