import { html, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { fetchAsMember } from '../../client/api/fetch.js';
import type { StepUp } from '../../client/api/step-up.js';
import { publishList } from '../../client/publish.js';
import { succeed, type Reply } from '../../client/reply.js';
import type { RequiredAcr } from '../../contract/account.js';
import type { ApiResponse } from '../../contract/api-response.js';
import type { VerifyState } from '../../contract/elements.js';
import type { Action } from '../../contract/permissions.js';
import type { StepUpRequest, StepUpResult } from '../../contract/step-up.js';
import { deepActiveElement } from '../kit/focus.js';
import { AilitaElement } from '../kit/ailita-element.js';
import { buttonStyles } from '../kit/button.js';
import { noticeStyles } from '../kit/notice.js';
import { claimStepUps } from './focus-scope.js';
import { CANCELLED, claimsOf, Verification } from './verification.js';
import { VerifyLayout, type LayoutState } from './verify-layout.js';
import { verifyPanel } from './verify-panel.js';
import { verifyStyles } from './verify-styles.js';

export type { VerifyState };

/**
 * Verifies the member for one action, in place. It hides its content from the eye only: the back end must check the id.
 *
 * @slot - The content.
 * @slot image - Above the title.
 * @slot title - The heading.
 * @slot description - The line under it.
 * @slot footer - Under the form.
 * @fires ailita-verified - `detail` has the `sid`.
 * @fires ailita-success - Fires with `ailita-verified`, and has the same `detail`.
 * @fires ailita-cancelled - The member went back.
 * @fires ailita-error - `detail` has a `code` and a `message`.
 * @fires ailita-state - `state` has changed.
 * @fires request-privileged-access - With `external`: verify the member your own way. `detail` has `resource`, `action` and `sessionId`.
 * @csspart card - The panel. `image`, `title`, `description`, `footer` and `back` are parts too.
 */
export class VerifyElement extends AilitaElement {
  static override styles: CSSResultGroup = [AilitaElement.styles, buttonStyles, noticeStyles, verifyStyles];

  @property() resource = '';
  @property() action: Action = 'read';
  @property() acr?: RequiredAcr;
  @property({ type: Number, attribute: 'max-age' }) maxAge?: number;
  @property({ type: Boolean, attribute: 'force-step-up' }) forceStepUp = false;
  /** Shows the content first, and verifies when `fetch` or `verify` needs it. */
  @property({ type: Boolean, attribute: 'on-demand' }) onDemand = false;
  /** The host verifies the member its own way. */
  @property({ type: Boolean }) external = false;
  @property({ reflect: true }) transition?: 'slide' | 'fade';
  /** Milliseconds for which the success shows. */
  @property({ type: Number, attribute: 'success-delay' }) successDelay = 600;

  /** Set by React's components: the content draws the verification itself, from what `reportLayout` is told. */
  @property({ attribute: false }) isComposed = false;
  @property({ attribute: false }) reportLayout?: (state: LayoutState) => void;
  /** Set by them too: a step-up that `ailita.fetch` meets is asked here while the focus is inside. */
  @property({ attribute: false }) followsFocus = false;

  @state() private isVerified = false;
  @state() private hasTurned = false;

  protected override readonly isolatesFromHost = false;

  readonly #verification = new Verification(
    () => this.client,
    () => this.#onChange(),
  );
  readonly #layout = new VerifyLayout(this, this.#verification);
  #releaseStepUps: (() => void) | undefined;
  #sid: string | undefined;
  #isAttended = false;
  #isSigningIn = false;
  #queue: Promise<unknown> = Promise.resolve();
  #lapse: ReturnType<typeof setTimeout> | undefined;

  get state(): VerifyState {
    const { status, failure } = this.#verification;

    return { status, isVerified: this.isVerified, sid: this.#sid, error: failure?.error };
  }

  /** Verifies now. It resolves as `openStepUpModal` does. */
  verify(): Promise<ApiResponse<StepUpResult[]>> {
    return publishList(this.client, () => this.#enqueue(this.#ownRequest, true))();
  }

  /** `ailita.fetch`, but a step-up that the back end asks for happens here. */
  async fetch(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
    const request = new Request(input, init);
    let hasUsedEarlierId = false;

    const stepUp: StepUp = async (asked) => {
      const unused = this.#isOwn(asked) && !asked.acr && asked.maxAge === undefined ? this.#sid : undefined;
      const reply = unused
        ? succeed([{ success: true, sid: unused, timestamp: Date.now() }])
        : await this.#enqueue({ ...this.#ownRequest, ...asked }, true);

      hasUsedEarlierId = unused !== undefined;
      this.#sid = this.#isOwn(asked) ? undefined : this.#sid;

      return reply;
    };

    const send = (copy: Request) => fetchAsMember(this.client, copy, undefined, stepUp);
    const response = await send(request.clone());

    // The earlier id may have expired, or the host may have spent it.
    return hasUsedEarlierId && response.status === 401 ? send(request) : response;
  }

  /** Goes on with the token that the host's back end got from elevating the session. */
  replaceUserToken(token: string): Promise<void> {
    return this.#verification.continueWith(token);
  }

  cancelRequestForPrivilegedAccess(): void {
    this.#verification.finish(CANCELLED);
  }

  override connectedCallback(): void {
    super.connectedCallback();

    this.listen('AUTH_STATE_CHANGED', ({ member }) => member ?? this.#startOver());
    this.listen('session-began', () => this.#startOver());

    this.listen('privileged-access', (token) => {
      if (token === undefined ? this.#verification.status === 'waiting' : this.#verification.isWaitingFor(token)) {
        void (token === undefined ? this.cancelRequestForPrivilegedAccess() : this.replaceUserToken(token));
      }
    });

    this.#followFocus();

    if (!this.client.tenant) {
      void this.client.discover();
    }
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#followFocus();
    this.#verification.finish(CANCELLED);
  }

  protected override updated(changed: PropertyValues<this>): void {
    const { isUnderWay } = this.#verification;

    // Whether a layout verifies first is known only once its parts and its member are.
    const isOutdated = this.onDemand ? isUnderWay && !this.#isAttended : !isUnderWay && !this.isVerified;

    if (
      changed.has('resource') ||
      changed.has('action') ||
      (changed.has('onDemand') && this.isComposed && isOutdated)
    ) {
      queueMicrotask(() => this.#startOver());
    }

    if (changed.has('followsFocus')) {
      this.#followFocus();
    }

    if (changed.has('reportLayout')) {
      this.reportLayout?.(this.#layout.state);
    }
  }

  /** The content stays in the page while it is hidden, so its state is intact when it returns. */
  override render(): TemplateResult {
    const { client } = this;
    const verification = this.#verification;
    const showsContent = this.isComposed || (!verification.isAsking && (this.onDemand || this.isVerified));
    const panel = () => verifyPanel({ client, verification, isAttended: this.#isAttended, start: () => this.verify() });

    return html`
      <slot class=${this.hasTurned && !this.isComposed ? 'turned' : ''} ?hidden=${!showsContent}></slot>
      ${showsContent ? undefined : panel()}
    `;
  }

  get #ownRequest(): StepUpRequest {
    const { resource, action, acr, maxAge, forceStepUp } = this;

    // Without a resource the member is only verified again, and the server wants no action either.
    return { ...(resource && { resource, action }), acr: acr ?? undefined, maxAge: maxAge ?? undefined, forceStepUp };
  }

  /** Its `fetch` may meet a challenge for another action, which says nothing about the element's own. */
  #isOwn({ resource, action }: StepUpRequest): boolean {
    return !this.resource || (resource === this.resource && action === this.action);
  }

  #followFocus(): void {
    // The request spends the id, so the element must not offer it again.
    const stepUp: StepUp = (asked) =>
      this.#enqueue({ ...this.#ownRequest, ...asked }, true).finally(() => {
        this.#sid = this.#isOwn(asked) ? undefined : this.#sid;
        this.fire('ailita-state', this.state);
      });

    this.#releaseStepUps?.();
    this.#releaseStepUps = this.followsFocus && this.isConnected ? claimStepUps(this.client, this, stepUp) : undefined;
  }

  /** What was proven belongs to one session and one action. */
  #startOver(): void {
    const verification = this.#verification;

    clearTimeout(this.#lapse);
    verification.finish(CANCELLED);
    verification.elevation = undefined;
    this.#sid = undefined;
    this.isVerified = false;
    verification.show('idle');

    // A run that is waiting for the sign-in goes on by itself.
    if (!this.onDemand && !this.#isSigningIn && this.client.session.state.member) {
      void this.#enqueue(this.#ownRequest, false);
    }
  }

  #enqueue(request: StepUpRequest, isAttended: boolean): Promise<Reply<StepUpResult[]>> {
    const outcome = this.#queue.then(() => this.#run(request, isAttended));

    this.#queue = outcome.catch(() => undefined);

    return outcome;
  }

  async #run(request: StepUpRequest, isAttended: boolean): Promise<Reply<StepUpResult[]>> {
    // It may have left the page while this waited for its turn.
    if (!this.isConnected) {
      return CANCELLED;
    }

    const verification = this.#verification;
    const focused = deepActiveElement();

    this.#isSigningIn = isAttended && !this.client.session.state.member;

    const signedIn = isAttended ? await this.ailita.openLoginModal() : undefined;

    this.#isSigningIn = false;

    if (signedIn && !signedIn.success) {
      return CANCELLED;
    }

    this.#isAttended = isAttended;

    const reply = await verification.run(request, this.external);
    const hasAsked = verification.status !== 'loading';

    this.hasTurned ||= hasAsked;

    if (reply.success && hasAsked) {
      verification.show('success');
      await new Promise((resolve) => setTimeout(resolve, this.successDelay));
    }

    this.#conclude(request, reply);

    if (hasAsked && isAttended) {
      await this.updateComplete;
      focused?.focus();
    }

    return reply.success
      ? succeed([{ success: true, sid: reply.payload, timestamp: Date.now(), action: request.action }])
      : reply;
  }

  #conclude(request: StepUpRequest, reply: Reply<string>): void {
    const verification = this.#verification;

    if (reply.success && !this.#isOwn(request)) {
      verification.show(this.isVerified ? 'verified' : 'idle');
    } else if (reply.success && this.client.session.state.member) {
      this.#sid = reply.payload;
      this.isVerified = true;
      this.#watchLapse();
      verification.show('verified');
      ['ailita-verified', 'ailita-success'].forEach((name) => this.fire(name, { sid: reply.payload }));
    } else if (reply.success || reply.error === 'cancelled') {
      verification.show('idle');
      this.fire('ailita-cancelled');
    } else {
      verification.failure = reply;
      verification.show('error');
      this.fire('ailita-error', { code: reply.error, message: reply.message });
    }
  }

  /** The host's word holds only for as long as its token does. */
  #watchLapse(): void {
    const { elevation } = this.#verification;

    const lapse = () => {
      this.isVerified = false;
      this.#sid = undefined;
      this.#verification.show(this.#verification.isUnderWay ? this.#verification.status : 'idle');
    };

    clearTimeout(this.#lapse);
    this.#lapse = elevation?.isValid() ? setTimeout(lapse, elevation.expiresAt - Date.now()) : undefined;
  }

  #onChange(): void {
    const { state } = this;
    const { resource, action } = this.#verification.request;

    this.requestUpdate();
    this.#layout.follow();
    this.dataset.state = state.status;
    this.fire('ailita-state', state);

    if (state.status === 'waiting') {
      this.fire('request-privileged-access', {
        resource,
        action,
        sessionId: claimsOf(this.client.session.state.accessToken)?.sid,
      });
    }
  }
}
