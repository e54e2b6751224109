import { html } from 'lit';
import type { FactorDescription } from '../../../contract/administration.js';
import type { Role } from '../../../contract/member.js';
import type { Merchant } from '../../../contract/tenant.js';
import { PARTS } from '../../kit/controls-element.js';
import { AdminElement } from '../admin-element.js';
import { settingGroups, type SettingGroup } from './setting-groups.js';

/**
 * Every setting that the server has for a tenant, those of custom factors included.
 *
 * @fires ailita-success - A group was saved, and `detail` is the tenant; or the signing key was rotated.
 * @fires ailita-error - A call failed.
 */
export class MerchantSettingsElement extends AdminElement {
  readonly #tenant = this.query<Merchant>(() => '/merchants/me');
  readonly #factors = this.query<FactorDescription[]>(() => `${this.merchantPath}/factors`);
  readonly #roles = this.query<Role[]>(() => '/roles');

  protected renderFor(): unknown {
    const draw = (tenant: Merchant, factors: FactorDescription[]) => {
      const form = (group: SettingGroup) =>
        html`<ailita-setting-group .group=${group} .tenant=${tenant} exportparts=${PARTS}></ailita-setting-group>`;

      return html`
        <div class="parts">
          ${settingGroups(this.client, factors, this.#roles.value ?? []).map(form)}
          <ailita-signing-keys exportparts=${PARTS}></ailita-signing-keys>
        </div>
      `;
    };

    return this.#tenant.render((tenant) => this.#factors.render((factors) => draw(tenant, factors)));
  }
}
