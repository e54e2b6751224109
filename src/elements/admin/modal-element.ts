import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import type { Matrix } from '../../contract/permissions.js';
import { button } from '../kit/button.js';
import { PARTS } from '../kit/controls-element.js';
import { KEY } from '../kit/icons.js';
import { CHART, EXIT, LIST, PERSON, PHONE, SEND, SHIELD, SLIDERS } from '../kit/more-icons.js';
import { Query } from '../kit/query.js';
import { WorkspaceElement, type Tab } from '../kit/workspace-element.js';
import type { Area } from './admin-element.js';
import { msg } from '../kit/texts.js';

const styles = css`
  .workspace {
    width: 1120px;
    height: 800px;
  }

  @media (max-width: 719px) {
    .side [role='tab'] {
      flex: 0 0 25%;
      white-space: nowrap;
    }
  }
`;

/**
 * All of a tenant's administration: the standalone elements, under the tabs that the member may read.
 *
 * @csspart card - The whole card.
 * @csspart tab - One tab.
 */
export class AdminModalElement extends WorkspaceElement {
  static override styles: CSSResultGroup = [WorkspaceElement.styles, styles];

  protected override isEnglishOnly = true;

  readonly #levels = new Query(this, () => this.client.sendAsMember<Matrix>('/users/me/permissions'));

  #hasTabs = false;

  /** The tabs come a moment after the card. */
  protected override updated(): void {
    if (this.modal && !this.#hasTabs && this.#levels.value) {
      this.#hasTabs = true;
      this.focusTab();
    }
  }

  protected heading(): string {
    return msg('Administration');
  }

  protected tabs(): Tab[] {
    const levels = this.#levels.value;

    const tab = (id: string, label: string, icon: string, area: Area, content: TemplateResult): Tab[] =>
      levels?.[`ailita.${area}`]?.read ? [{ id, label, icon, render: () => content }] : [];

    const roles = html`
      <ailita-roles exportparts=${PARTS}></ailita-roles>
      <ailita-resources exportparts=${PARTS}></ailita-resources>
    `;

    const tabs = [
      tab(
        'overview',
        msg('Overview'),
        CHART,
        'members',
        html`<ailita-overview exportparts=${PARTS}></ailita-overview>`,
      ),
      tab('members', msg('Members'), PERSON, 'members', html`<ailita-users exportparts=${PARTS}></ailita-users>`),
      tab('roles', msg('Roles'), SHIELD, 'roles', roles),
      tab(
        'settings',
        msg('Settings'),
        SLIDERS,
        'settings',
        html`<ailita-merchant-settings exportparts=${PARTS}></ailita-merchant-settings>`,
      ),
      tab(
        'pwa',
        msg('Web app'),
        PHONE,
        'settings',
        html`<ailita-merchant-pwa exportparts=${PARTS}></ailita-merchant-pwa>`,
      ),
      tab('keys', msg('API keys'), KEY, 'keys', html`<ailita-api-keys exportparts=${PARTS}></ailita-api-keys>`),
      tab(
        'webhooks',
        msg('Webhooks'),
        SEND,
        'settings',
        html`<ailita-webhooks exportparts=${PARTS}></ailita-webhooks>`,
      ),
      tab('audit', msg('Audit log'), LIST, 'audit', html`<ailita-audit-log exportparts=${PARTS}></ailita-audit-log>`),
    ].flat();

    const nothing = () =>
      this.#levels.render(() => html`<p class="muted">${msg('Your roles do not let you manage anything here.')}</p>`);

    return tabs.length > 0 ? tabs : [{ id: '', label: this.heading(), icon: SHIELD, render: nothing }];
  }

  protected renderFoot(): TemplateResult {
    return button({
      kind: 'secondary',
      label: msg('Sign out'),
      icon: EXIT,
      onClick: () => this.ailita.token.signOut(),
    });
  }
}
