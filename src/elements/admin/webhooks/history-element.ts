import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { WebhookDelivery } from '../../../contract/audit.js';
import type { Page } from '../../../contract/member.js';
import { button } from '../../kit/button.js';
import { relativeTime } from '../../kit/relative-time.js';
import { AdminElement } from '../admin-element.js';
import { Listing } from '../listing.js';
import { badge } from '../pieces.js';
import { msg, str } from '../../kit/texts.js';

const LOOK_AGAIN_AFTER = 2000;

/** One webhook's deliveries, with a test send and resending. */
export class WebhookHistoryElement extends AdminElement {
  @property({ attribute: false }) webhookId = '';

  /** A disabled webhook can be sent nothing. */
  @property({ attribute: false }) isDisabled = false;

  /** Called when it shows a new failure, which may have disabled the webhook. */
  @property({ attribute: false }) onFailure?: () => void;

  readonly #listing: Listing = new Listing(this, () => this.#deliveries.reload());
  readonly #deliveries = this.query<Page<WebhookDelivery>>(
    () => `/webhooks/${this.webhookId}/deliveries?${this.#listing.search}`,
  );
  #timer: ReturnType<typeof setInterval> | undefined;
  #failures = '';

  /** A delivery happens after the request that queued it, so it is watched until it has an outcome. */
  override connectedCallback(): void {
    super.connectedCallback();

    const isWaiting = () =>
      !document.hidden && this.#deliveries.value?.items.some(({ status }) => status === 'pending');

    this.#timer = setInterval(() => isWaiting() && this.#deliveries.reload(), LOOK_AGAIN_AFTER);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearInterval(this.#timer);
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);

    const failed = this.#deliveries.value?.items.filter(({ status }) => status === 'failed') ?? [];
    const failures = failed.map(({ id, attempts }) => `${id} ${attempts}`).join();

    if (failures !== this.#failures) {
      this.#failures = failures;
      this.onFailure?.();
    }
  }

  protected renderFor(): TemplateResult {
    const test = button({
      kind: 'secondary',
      label: msg('Send a test'),
      busy: Boolean(this.action.busy),
      onClick: () => this.#post('test', msg('A test is on its way.')),
    });

    return this.renderSection({
      title: msg('Deliveries'),
      aside: this.#maySend ? test : undefined,
      body: [this.action.renderProblem(), this.#deliveries.render((page) => this.#renderTable(page))],
    });
  }

  #renderTable(page: Page<WebhookDelivery>): TemplateResult {
    if (page.items.length === 0) {
      return html`
        <p class="empty">${this.#listing.describeEmpty(msg('Nothing has been sent in the last 30 days.'))}</p>
        ${this.#listing.renderPager(page)}
      `;
    }

    return html`
      <div class="frame">
        <table aria-label=${msg('Deliveries')}>
          <thead>
            <tr>
              <th>${msg('Event')}</th>
              <th class="wide-only">${msg('When')}</th>
              <th>${msg('Outcome')}</th>
            </tr>
          </thead>
          <tbody>
            ${page.items.map((delivery) => this.#renderRow(delivery))}
          </tbody>
        </table>
      </div>
      ${this.#listing.renderPager(page)}
    `;
  }

  #renderRow({ id, tag, status, attempts, error, createdAt }: WebhookDelivery): TemplateResult {
    const outcomes = {
      pending: badge(msg('Pending')),
      delivered: badge(msg('Delivered'), 'good'),
      failed: badge(msg('Failed'), 'bad'),
    };
    const resend = button({
      kind: 'link',
      label: msg('Resend'),
      onClick: () => this.#post(`deliveries/${id}/resend`, msg('It is on its way again.')),
    });

    return html`
      <tr>
        <th scope="row">
          ${tag}
          <p class="hint">${error && msg(str`Try ${attempts}: ${error}`)}</p>
        </th>
        <td class="wide-only muted">${relativeTime(this.client, createdAt)}</td>
        <td>
          <span class="buttons start"
            >${outcomes[status]} ${status !== 'pending' && this.#maySend ? resend : undefined}</span
          >
        </td>
      </tr>
    `;
  }

  get #maySend(): boolean {
    return !this.isDisabled && this.may('update', 'settings');
  }

  #post(path: string, confirmation: string): Promise<void> {
    return this.save(() => this.administer('POST', `/webhooks/${this.webhookId}/${path}`), confirmation);
  }
}
