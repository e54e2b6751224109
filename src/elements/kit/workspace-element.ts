import { html, type CSSResultGroup, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Member } from '../../contract/member.js';
import { iconButton } from './button.js';
import { ControlsElement } from './controls-element.js';
import { CLOSE, icon } from './icons.js';
import { workspaceStyles } from './workspace-styles.js';
import { language, msg } from './texts.js';

export interface Tab {
  id: string;
  label: string;
  icon: string;
  render(): unknown;
}

/** A wide card with navigation at its side, for a signed-in member. In a modal, it closes when they are signed out. */
export abstract class WorkspaceElement extends ControlsElement {
  static override styles: CSSResultGroup = [ControlsElement.styles, workspaceStyles];

  /** Set by the modal that frames this element. */
  @property({ type: Boolean, reflect: true }) modal = false;

  /** The id of the tab to show. */
  @property() tab?: string;

  protected abstract heading(): string;
  protected abstract tabs(member: Member): Tab[];

  /** Stands at the foot of the navigation. */
  protected abstract renderFoot(): unknown;

  override connectedCallback(): void {
    super.connectedCallback();

    this.listen('AUTH_STATE_CHANGED', ({ member }) =>
      member || !this.modal ? this.requestUpdate() : this.fire('ailita-close'),
    );
  }

  protected override firstUpdated(): void {
    if (this.modal) {
      this.focusTab();
    }
  }

  override render(): TemplateResult | undefined {
    const { member } = this.client.session.state;
    const tabs = member ? this.tabs(member) : [];
    const current = tabs.find(({ id }) => id === this.tab) ?? tabs[0];

    if (this.modal) {
      Object.assign(this.closest('dialog') ?? {}, { ariaLabel: this.heading(), lang: language() });
    }

    if (!member || !current) {
      return undefined;
    }

    return html`
      <div class="workspace" part="card">
        <div class="side">
          <div class="who">
            <span class="avatar" aria-hidden="true">${[...(member.name || member.email)][0]?.toUpperCase()}</span>
            <p>
              <strong dir="auto">${member.name || this.heading()}</strong>
              <span class="hint" dir="ltr">${member.email}</span>
            </p>
          </div>
          <div
            role="tablist"
            aria-label=${this.heading()}
            @keydown=${(event: KeyboardEvent) => this.#onKey(event, tabs, current)}
          >
            ${tabs.map((tab) => this.#renderTab(tab, tab === current))}
          </div>
          <div class="foot">${this.renderFoot()}</div>
        </div>
        ${keyed(
          `${member.id} ${current.id}`,
          html`
            <div id="panel" role="tabpanel" aria-labelledby="tab-${current.id}">
              <h2 part="title">${current.label}</h2>
              ${current.render()}
            </div>
          `,
        )}
        ${this.modal ? iconButton(msg('Close'), CLOSE, () => this.fire('ailita-close'), 'close') : undefined}
      </div>
    `;
  }

  #renderTab({ id, label, icon: path }: Tab, isCurrent: boolean): TemplateResult {
    return html`
      <button
        id="tab-${id}"
        role="tab"
        part="tab"
        aria-selected=${isCurrent}
        aria-controls="panel"
        tabindex=${isCurrent ? 0 : -1}
        @click=${() => (this.tab = id)}
      >
        ${icon(path)}${label}
      </button>
    `;
  }

  #onKey(event: KeyboardEvent, tabs: Tab[], current: Tab): void {
    const index = tabs.indexOf(current);
    const rightwards = this.renderRoot.querySelector('.workspace:dir(rtl)') ? -1 : 1;
    const moves: Record<string, number> = {
      ArrowDown: index + 1,
      ArrowRight: index + rightwards,
      ArrowUp: index - 1,
      ArrowLeft: index - rightwards,
      Home: 0,
      End: -1,
    };
    const target = moves[event.key];

    if (target !== undefined) {
      event.preventDefault();
      this.tab = tabs.at(target % tabs.length)?.id;

      void this.updateComplete.then(() => this.focusTab());
    }
  }

  protected focusTab(): void {
    this.renderRoot.querySelector<HTMLElement>('[aria-selected=true]')?.focus();
  }
}
