import { css, html, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import type { ApiResponse } from '../../contract/api-response.js';
import { MemberElement } from '../challenge/member-element.js';
import { button } from '../kit/button.js';
import { deepActiveElement } from '../kit/focus.js';
import { listStyles } from '../kit/list.js';
import { notice } from '../kit/notice.js';
import { msg } from '../kit/texts.js';

export interface Section {
  title: string;
  description?: string;
  /** Stands beside the title. */
  aside?: unknown;
  body: unknown;
}

export interface Question {
  /** Names what will be destroyed. */
  text: string;
  label: string;
  confirm(): unknown;
}

const styles = css`
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--_2) var(--_4);
  }

  header div {
    flex: 1 1 200px;
    word-break: auto-phrase;
  }

  h3 {
    font-size: var(--_text-l);
    font-weight: 600;
  }

  .buttons {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: var(--_2);
  }

  .danger {
    background: var(--_danger);
    color: var(--_surface);
  }

  .empty {
    padding: var(--_6) var(--_4);
    border: 1px dashed var(--_border);
    border-radius: calc(var(--_radius) * 1.5);
    color: var(--_muted);
    text-align: center;
  }

  .question {
    overflow-wrap: anywhere;
  }
`;

/** One titled part of the console or of administration. It has at most one thing open at a time: a form, or a question. */
export abstract class SectionElement extends MemberElement {
  static override styles: CSSResultGroup = [MemberElement.styles, listStyles, styles];

  /** The name of what is open. */
  @state() protected open?: string;

  @state() private success = '';

  /** Whether the person has scrolled since the last call began. Scrolling back would take their next click from them. */
  protected hasScrolledAway = false;

  #memberId: string | undefined;
  #topAtCall: number | undefined;
  #hasOpenedDuringCall = false;

  /** An element on a host's page outlives a session. Whoever signs in next must not find what the last member left. */
  protected override update(changed: PropertyValues): void {
    const { member, status } = this.client.session.state;

    if (status !== 'unreachable' && member?.id !== this.#memberId) {
      if (this.#memberId) {
        this.forgetMember();
      }

      this.#memberId = member?.id;
    }

    this.#followScrolling();
    super.update(changed);
  }

  /** Measures before the update, which may move things itself. */
  #followScrolling(): void {
    const { busy } = this.action;
    const top = busy || this.#topAtCall !== undefined ? this.getBoundingClientRect().top : 0;

    this.hasScrolledAway = Math.abs(top - (this.#topAtCall ?? top)) > 1;
    this.#topAtCall = busy ? (this.#topAtCall ?? top) : undefined;
    this.#hasOpenedDuringCall &&= Boolean(busy);
  }

  /** Drops what the element holds for the member who has gone. */
  protected forgetMember(): void {
    this.show(undefined);
  }

  protected renderSection({ title, description, aside, body }: Section): TemplateResult {
    return html`
      <section class="stack" part="section">
        <header>
          <div>
            <h3 part="title" tabindex="-1">${title}</h3>
            ${description && html`<p class="muted" part="subtitle">${description}</p>`}
          </div>
          ${aside}
        </header>
        ${this.success && notice('success', this.success)} ${body}
      </section>
    `;
  }

  /** A form's Cancel and its one primary button. */
  protected renderButtons(label: string, kind: 'primary' | 'danger' = 'primary'): TemplateResult {
    return html`
      <div class="buttons">
        ${button({ kind: 'secondary', label: msg('Cancel'), onClick: () => this.show(undefined) })}
        ${button({ kind, label, busy: Boolean(this.action.busy) })}
      </div>
    `;
  }

  protected renderQuestion({ text, label, confirm }: Question): TemplateResult {
    return this.action.form(
      confirm,
      html`<p class="question" role="alert">${text}</p>
        ${this.renderButtons(label, 'danger')}`,
    );
  }

  protected opener(name: string, label: string, kind: 'secondary' | 'link' = 'link'): TemplateResult {
    const onClick = () => {
      this.#hasOpenedDuringCall = Boolean(this.action.busy);
      this.show(name);
    };

    return button({ kind, label, onClick });
  }

  protected show(name: string | undefined): void {
    this.open = name;
    this.success = '';
    this.action.clear();
  }

  /** Makes a change. If it succeeds, what was open closes and the success is confirmed. */
  protected save<Payload>(call: () => Promise<ApiResponse<Payload>>, confirmation: string): Promise<void> {
    this.success = '';

    return this.action.run('save', call, (payload) => this.confirm(confirmation, payload));
  }

  /** Shows a success that another element has reported. */
  protected announce(text: string): void {
    this.success = text;
  }

  protected confirm(text: string, detail?: unknown): void {
    // What the person opened while they waited is not the form that was saved.
    if (!this.#hasOpenedDuringCall) {
      this.show(undefined);
    }

    this.success = text;
    this.fire('ailita-success', detail);
  }

  /** The button that had the focus has just gone. Someone who went on elsewhere during a save keeps their place. */
  protected override updated(changed: PropertyValues): void {
    const focused = deepActiveElement() ?? document.body;
    const hasMovedOn = !this.open && focused !== document.body && !this.renderRoot.contains(focused);

    if (changed.has('open') && (this.open ?? changed.get('open')) && !hasMovedOn) {
      const target = this.open ? 'form :is(input:not([hidden]), select, .secondary)' : 'h3';

      this.renderRoot.querySelector<HTMLElement>(target)?.focus({ preventScroll: this.hasScrolledAway && !this.open });
    }
  }
}
