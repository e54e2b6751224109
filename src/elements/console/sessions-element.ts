import { html, type TemplateResult } from 'lit';
import type { Session } from '../../contract/member.js';
import { button } from '../kit/button.js';
import { row } from '../kit/list.js';
import { LAPTOP, PHONE } from '../kit/more-icons.js';
import { Query } from '../kit/query.js';
import { relativeTime } from '../kit/relative-time.js';
import { SectionElement } from './section-element.js';
import { msg, str } from '../kit/texts.js';
import { richMsg } from '../kit/rich-text.js';
import { deviceTitle } from './device-title.js';

/**
 * Lists the member's devices and signs them out.
 *
 * @fires ailita-success - A device was signed out.
 * @fires ailita-error - A call failed.
 * @csspart row - One device.
 */
export class SessionsElement extends SectionElement {
  readonly #sessions = new Query(this, () => this.client.sendAsMember<Session[]>('/users/me/sessions'));

  protected renderFor(): TemplateResult {
    const others = this.#sessions.value?.filter(({ current }) => !current).length ?? 0;

    const question = {
      text: msg('Sign out every device except this one?'),
      label: msg('Sign them out'),
      confirm: () => this.save(() => this.ailita.session.revokeAll(), msg('Your other devices are signed out.')),
    };

    const list = this.#sessions.render((sessions) => {
      const currentFirst = [...sessions].sort((first, second) => Number(second.current) - Number(first.current));

      return html`<ul class="list">
        ${currentFirst.map((session) => this.#renderDevice(session))}
      </ul>`;
    });

    return this.renderSection({
      title: msg('Where you are signed in'),
      description: msg('Sign out any device that you do not recognise.'),
      aside: others > 0 && !this.open ? this.opener('all', msg('Sign out all others'), 'secondary') : undefined,
      body: [this.open ? this.renderQuestion(question) : this.action.renderProblem(), list],
    });
  }

  #renderDevice({ id, deviceName, deviceOs, lastIp, lastSeenAt, current }: Session): TemplateResult {
    const title = deviceName ? deviceTitle(deviceName) : msg('Unknown device');
    const signOut = () => this.save(() => this.ailita.session.revoke(id), msg(str`${title} is signed out.`));

    return row({
      icon: deviceOs === 'iOS' || deviceOs === 'Android' ? PHONE : LAPTOP,
      title,
      badge: current && msg('This device'),
      details: [lastIp, richMsg(str`Last seen ${relativeTime(this.client, lastSeenAt)}`)],
      actions: current ? undefined : button({ kind: 'link', label: msg('Sign out'), onClick: signOut }),
    });
  }
}
