import { html, type TemplateResult } from 'lit';
import type { Member } from '../../contract/member.js';
import { button } from '../kit/button.js';
import { PARTS } from '../kit/controls-element.js';
import { EXIT, INFO, LAPTOP, PERSON, SHIELD, TERMINAL } from '../kit/more-icons.js';
import { WorkspaceElement, type Tab } from '../kit/workspace-element.js';
import { msg } from '../kit/texts.js';

/**
 * A member's whole account: the standalone elements, under five tabs. Their events pass through it.
 *
 * @csspart card - The whole card.
 * @csspart tab - One tab.
 */
export class ConsoleElement extends WorkspaceElement {
  protected heading(): string {
    return msg('Your account');
  }

  protected tabs({ factors }: Member): Tab[] {
    const { tenant } = this.client;

    const profile = () => html`
      <ailita-profile exportparts=${PARTS}></ailita-profile>
      <ailita-email-change exportparts=${PARTS}></ailita-email-change>
    `;

    const security = () => html`
      ${tenant?.loginMode === 'OTP_EMAIL' ? undefined : html`<ailita-password exportparts=${PARTS}></ailita-password>`}
      <ailita-factors exportparts=${PARTS}></ailita-factors>
      ${
        tenant?.trustBrowserDays && factors.length > 0
          ? html`<ailita-trusted-browsers exportparts=${PARTS}></ailita-trusted-browsers>`
          : undefined
      }
    `;

    const devices = () => html`<ailita-sessions exportparts=${PARTS}></ailita-sessions>`;
    const tokens = () => html`<ailita-personal-tokens exportparts=${PARTS}></ailita-personal-tokens>`;

    const account = () => html`
      <ailita-data-export exportparts=${PARTS}></ailita-data-export>
      <ailita-delete-account exportparts=${PARTS}></ailita-delete-account>
    `;

    return [
      { id: 'profile', label: msg('Profile'), icon: PERSON, render: profile },
      { id: 'security', label: msg('Security'), icon: SHIELD, render: security },
      { id: 'devices', label: msg('Devices'), icon: LAPTOP, render: devices },
      { id: 'tokens', label: msg('Tokens'), icon: TERMINAL, render: tokens },
      { id: 'account', label: msg('Account'), icon: INFO, render: account },
    ];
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
