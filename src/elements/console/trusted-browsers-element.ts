import { html, type TemplateResult } from 'lit';
import type { TrustedBrowser } from '../../contract/account.js';

import { button } from '../kit/button.js';
import { row } from '../kit/list.js';
import { SHIELD } from '../kit/more-icons.js';
import { Query } from '../kit/query.js';
import { relativeTime } from '../kit/relative-time.js';
import { SectionElement } from './section-element.js';
import { msg, str } from '../kit/texts.js';
import { richMsg } from '../kit/rich-text.js';
import { deviceTitle } from './device-title.js';

const PATH = '/users/me/trusted-browsers';

/**
 * Lists the browsers that skip the second step at sign-in, and ends that.
 *
 * @fires ailita-success - A browser is no longer trusted.
 * @fires ailita-error - A call failed.
 * @csspart row - One browser.
 */
export class TrustedBrowsersElement extends SectionElement {
  readonly #browsers = new Query(this, () => this.client.sendAsMember<TrustedBrowser[]>(PATH));

  protected renderFor(): TemplateResult {
    const body = this.#browsers.render((browsers) =>
      browsers.length > 0
        ? html`<ul class="list">
            ${browsers.map((browser) => this.#renderBrowser(browser))}
          </ul>`
        : html`<p class="empty">${msg('None. You can trust a browser when it asks for your second step.')}</p>`,
    );

    return this.renderSection({
      title: msg('Trusted browsers'),
      description: msg('These skip the second step when you sign in.'),
      body: [this.action.renderProblem(), body],
    });
  }

  #renderBrowser({ id, deviceName, lastIp, expiresAt }: TrustedBrowser): TemplateResult {
    const title = deviceName ? deviceTitle(deviceName) : msg('Unknown browser');
    const revoke = () =>
      this.save(() => this.change('DELETE', `${PATH}/${id}`), msg(str`${title} is no longer trusted.`));

    return row({
      icon: SHIELD,
      title,
      details: [lastIp, richMsg(str`Ends ${relativeTime(this.client, expiresAt)}`)],
      actions: button({ kind: 'link', label: msg('Stop trusting'), onClick: revoke }),
    });
  }
}
