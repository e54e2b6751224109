import { html, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import type { Webhook, WebhookFormat } from '../../../contract/audit.js';
import type { FormValues } from '../../kit/action.js';
import { button } from '../../kit/button.js';
import { PARTS } from '../../kit/controls-element.js';
import { entriesOf, select, textArea } from '../../kit/controls.js';
import { row } from '../../kit/list.js';
import { SEND } from '../../kit/more-icons.js';
import { relativeTime } from '../../kit/relative-time.js';
import { IssuingElement } from '../issuing-element.js';
import { ending, expiryInput, input, list, momentOf } from '../pieces.js';
import { msg, str } from '../../kit/texts.js';

const FORMATS: Record<WebhookFormat, string> = { json: 'JSON', slack: 'Slack', discord: 'Discord' };

/**
 * Adds, enables and deletes webhooks, and shows the history of each.
 *
 * @fires ailita-success - A webhook was added, enabled, deleted, tested or resent to. The event never holds its secret.
 * @fires ailita-error - A call failed.
 * @csspart row - One webhook.
 */
export class WebhooksElement extends IssuingElement {
  /** The webhook whose history shows. */
  @state() private expandedId?: string;

  readonly #webhooks = this.query<Webhook[]>(() => '/webhooks');

  protected renderFor(): TemplateResult {
    return this.renderSection({
      title: msg('Where events are sent'),
      description: msg('Each webhook gets the entries of the audit log that it lists.'),
      aside:
        this.may('create', 'settings') && !this.open && !this.secret
          ? this.opener('new', msg('New webhook'), 'secondary')
          : undefined,
      body: [
        this.open === 'new' ? this.#renderForm() : undefined,
        this.renderSecret('webhook-secret.txt'),
        this.#webhooks.render((webhooks) =>
          list(
            webhooks.map((webhook) => this.#renderWebhook(webhook)),
            msg('There are no webhooks. Add one to hear of sign-ins and changes.'),
          ),
        ),
      ],
    });
  }

  #renderForm(): TemplateResult {
    const { action } = this;
    const errors = action.fieldErrors;

    const show = ({ id, format, secret }: Webhook & { secret: string }) => {
      // Slack and Discord check no signature.
      this.secret = format === 'json' ? secret : '';
      this.confirm(
        this.secret ? msg('Copy the signing secret now. You will not see it again.') : msg('The webhook is added.'),
        { id },
      );
    };

    const create = (value: FormValues) => {
      const body = {
        url: value('url'),
        format: value('format'),
        events: entriesOf(value('events')),
        expiresAt: momentOf(value('expiresAt')),
      };

      return action.run('create', () => this.administer<Webhook & { secret: string }>('POST', '/webhooks', body), show);
    };

    return action.form(
      create,
      html`
        <div class="fields">
          ${input({ name: 'url', type: 'url', label: msg('URL'), error: errors.url })}
          ${select({ name: 'format', label: msg('Format'), choices: Object.entries(FORMATS) })}
          ${expiryInput(errors.expiresAt)}
        </div>
        ${textArea({
          name: 'events',
          label: msg('Events'),
          hint: msg('One tag a line, such as ailita:member-created or invoice:*, or * for all.'),
          error: errors.events,
        })}
        ${this.renderButtons(msg('Add webhook'))}
      `,
    );
  }

  #renderWebhook({ id, url, format, events, expiresAt, disabledAt, disabledReason }: Webhook): TemplateResult {
    if (this.open === id) {
      const text = msg(str`Delete the webhook to ${url}, with its history and what is still to be sent?`);
      const confirm = () =>
        this.save(() => this.administer('DELETE', `/webhooks/${id}`), msg('The webhook is deleted.'));

      return html`<li>${this.renderQuestion({ text, label: msg('Delete webhook'), confirm })}</li>`;
    }

    const isExpanded = this.expandedId === id;
    const toggle = button({
      kind: 'link',
      label: isExpanded ? msg('Hide history') : msg('History'),
      onClick: () => (this.expandedId = isExpanded ? undefined : id),
    });
    const enable = button({
      kind: 'link',
      label: msg('Enable'),
      onClick: () => this.save(() => this.administer('POST', `/webhooks/${id}/enable`), msg('The webhook is enabled.')),
    });
    const history = html`<li>
      <ailita-webhook-history
        .webhookId=${id}
        .isDisabled=${Boolean(disabledAt)}
        .onFailure=${() => this.#webhooks.reload()}
        exportparts=${PARTS}
      ></ailita-webhook-history>
    </li>`;

    return html`
      ${row({
        icon: SEND,
        title: url,
        badge: disabledAt ? msg('Disabled') : FORMATS[format],
        details: [
          disabledAt && html`${disabledReason} ${msg('Disabled')} ${relativeTime(this.client, disabledAt)}`,
          events.join(', ') || msg('Only what is sent with webhookNotification'),
          expiresAt && ending(this.client, expiresAt),
        ],
        actions: [
          disabledAt && this.may('create', 'settings') ? enable : undefined,
          this.may('delete', 'settings') ? this.opener(id, msg('Delete')) : undefined,
          toggle,
        ],
      })}
      ${isExpanded ? history : undefined}
    `;
  }
}
