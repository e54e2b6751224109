import { html, type ReactiveController } from 'lit';
import type { Reply } from '../../client/reply.js';
import type { AilitaElement } from './ailita-element.js';
import { button } from './button.js';
import { errorText } from './error-text.js';
import { notice } from './notice.js';
import { msg } from './texts.js';
import { failureOf } from './thrown.js';

/** Fetches what an element shows, again whenever the account changes, and draws the waiting and the failing. */
export class Query<Value> implements ReactiveController {
  #reply: Reply<Value> | undefined;
  #latest: Promise<unknown> | undefined;
  #subscriptions: (() => void)[] = [];

  constructor(
    private readonly host: AilitaElement,
    private readonly fetch: () => Promise<Reply<Value>>,
  ) {
    host.addController(this);
  }

  get value(): Value | undefined {
    return this.#reply?.success ? this.#reply.payload : undefined;
  }

  hostConnected(): void {
    const { bus } = this.host.client;

    this.#subscriptions = [bus.on('account', () => this.reload()), bus.on('session-began', () => this.startOver())];
    void this.reload();
  }

  hostDisconnected(): void {
    this.#subscriptions.forEach((unsubscribe) => unsubscribe());
  }

  /** Drops what is shown, since it is about someone else. */
  startOver(): void {
    this.#reply = undefined;
    void this.reload();
  }

  /** What is shown stays until the answer comes, so nothing jumps. */
  async reload(): Promise<void> {
    const request = this.fetch().catch((error: unknown) => failureOf(this.host.client, error));

    this.#latest = request;

    const reply = await request;

    if (request === this.#latest) {
      this.#reply = reply;
      this.host.requestUpdate();
    }
  }

  render(draw: (value: Value) => unknown): unknown {
    if (!this.#reply) {
      return html`<div class="waiting" role="status" aria-label=${msg('Loading…')}><span class="spinner"></span></div>`;
    }

    if (this.#reply.success) {
      return draw(this.#reply.payload);
    }

    return notice(
      'problem',
      errorText(this.#reply),
      button({ kind: 'link', label: msg('Try again'), onClick: () => this.reload() }),
    );
  }
}
