import { html, type TemplateResult } from 'lit';
import type { Reply } from '../../../client/reply.js';
import { button } from '../../kit/button.js';
import { row } from '../../kit/list.js';
import { LIST, SHIELD } from '../../kit/more-icons.js';
import { AdminElement } from '../admin-element.js';
import { msg } from '../../kit/texts.js';

const PATH = '/users/export';

/**
 * Downloads the members: as a spreadsheet, or whole, for moving them.
 *
 * @fires ailita-success - A file was downloaded.
 * @fires ailita-error - A call failed.
 */
export class MemberExportElement extends AdminElement {
  protected renderFor(): TemplateResult {
    const downloader = (name: string, action: 'read' | 'update', method: string) =>
      button({
        kind: 'secondary',
        label: msg('Download'),
        busy: this.action.busy === name,
        onClick: () => this.saveFile(name, () => this.#download(action, method)),
      });

    const spreadsheet = row({
      icon: LIST,
      title: msg('Spreadsheet'),
      details: [msg('CSV with names, addresses and roles, and no secrets.')],
      actions: downloader('members.csv', 'read', 'GET'),
    });

    const whole = row({
      icon: SHIELD,
      title: msg('Everything, for importing elsewhere'),
      details: [msg('Holds password hashes and the secrets of second factors. Keep it safe.')],
      actions: downloader('members.ndjson', 'update', 'POST'),
    });

    return this.renderSection({
      title: msg('Export members'),
      body: html`${this.action.renderProblem()}
        <ul class="list">
          ${spreadsheet} ${this.isAdmin ? whole : undefined}
        </ul>`,
    });
  }

  /** The whole file holds the admin's own second factor, so a session that has not shown that is asked for it. */
  async #download(action: 'read' | 'update', method: string): Promise<Reply<Response>> {
    const send = () => this.transfer(action, 'members', PATH, { method });
    const reply = await send();

    if (reply.success || reply.error !== 'insufficient_user_authentication') {
      return reply;
    }

    const verified = await this.verify({});

    return verified.success ? send() : verified;
  }
}
