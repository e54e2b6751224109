import { html, nothing, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import type { Member, Page, Role } from '../../../contract/member.js';
import { button } from '../../kit/button.js';
import { PARTS } from '../../kit/controls-element.js';
import { select, type Choice } from '../../kit/controls.js';
import { BACK, DOWN, UP } from '../../kit/more-icons.js';
import { relativeTime } from '../../kit/relative-time.js';
import { AdminElement } from '../admin-element.js';
import { Listing } from '../listing.js';
import { input, statusBadge, statusLabels } from '../pieces.js';
import { msg } from '../../kit/texts.js';
import { shown } from '../shown-name.js';

/**
 * Searches, filters, sorts and pages the tenant's members, and leads to one member, to inviting, importing and exporting.
 *
 * @fires ailita-success - A change was made in one of those screens.
 * @fires ailita-error - A call failed.
 * @csspart row - One member.
 */
export class UsersElement extends AdminElement {
  /** What is shown in place of the list. */
  @state() private screen?: { memberId?: string; content: TemplateResult };

  readonly #listing: Listing = new Listing(this, () => this.#members.reload());
  readonly #members = this.query<Page<Member>>(() => `/users?${this.#listing.search}`);
  readonly #roles = this.query<Role[]>(() => '/roles');

  protected renderFor(): TemplateResult {
    const mayAdd = this.may('create', 'members');
    const opener = (label: string, content: TemplateResult, kind: 'primary' | 'secondary' = 'secondary') =>
      button({ kind, label, onClick: () => this.#turnTo({ content }) });

    const list = this.renderSection({
      title: msg('All members'),
      aside: html`
        <span class="buttons start">
          ${opener(msg('Export'), html`<ailita-member-export exportparts=${PARTS}></ailita-member-export>`)}
          ${mayAdd ? opener(msg('Import'), html`<ailita-member-import exportparts=${PARTS}></ailita-member-import>`) : undefined}
          ${mayAdd ? opener(msg('Invite'), html`<ailita-invite exportparts=${PARTS}></ailita-invite>`, 'primary') : undefined}
        </span>
      `,
      body: [this.#renderFilters(), this.#members.render((page) => this.#renderTable(page))],
    });

    return html`<div ?hidden=${Boolean(this.screen)}>${list}</div>
      ${this.screen && this.#renderScreen(this.screen.content)}`;
  }

  #renderScreen(content: TemplateResult): TemplateResult {
    const back = () => this.#turnTo(undefined);

    const noteDeletion = ({ detail }: CustomEvent<{ deleted?: string } | null>) => {
      if (detail?.deleted) {
        this.announce(detail.deleted);
        void back();
      }
    };

    return html`
      <div class="stack" @ailita-success=${noteDeletion}>
        <div id="back">${button({ kind: 'link', icon: BACK, label: msg('All members'), onClick: back })}</div>
        ${content}
      </div>
    `;
  }

  #renderFilters(): TemplateResult {
    const roles = this.#roles.value?.map(({ name }): Choice => [name, shown(name)]);
    const any: Choice = ['', msg('Any')];

    return this.#listing.renderFilters([
      input({ name: 'query', type: 'search', label: msg('Name or address') }),
      roles && select({ name: 'role', label: msg('Role'), choices: [any, ...roles] }),
      select({ name: 'status', label: msg('Status'), choices: [any, ...Object.entries(statusLabels())] }),
    ]);
  }

  #renderTable(page: Page<Member>): TemplateResult {
    const whenEmpty = this.#listing.describeEmpty(
      this.#listing.isFiltered
        ? msg('Nobody matches. Try fewer filters.')
        : msg('Nobody is here. Invite or import members.'),
    );

    const table = html`
      <div class="frame">
        <table aria-label=${msg('Members')}>
          <thead>
            <tr>
              ${this.#renderSorter('email', msg('Member'), '')}
              <th class="wide-only">${msg('Role')}</th>
              <th>${msg('Status')}</th>
              ${this.#renderSorter('createdAt', msg('Joined'))}
              ${this.#renderSorter('lastLoginAt', msg('Last sign-in'))}
            </tr>
          </thead>
          <tbody>
            ${page.items.map((member) => this.#renderRow(member))}
          </tbody>
        </table>
      </div>
    `;

    return html`${page.items.length > 0 ? table : html`<p class="empty" role="status">${whenEmpty}</p>`}
    ${this.#listing.renderPager(page)}`;
  }

  /** Emails begin from A, and times from the latest. */
  #renderSorter(column: string, label: string, width = 'wide-only'): TemplateResult {
    const { sort = 'email', order = 'asc' } = this.#listing.filters;
    const isAscending = order === 'asc';
    const isSorted = sort === column;
    const ascendsNext = isSorted ? !isAscending : column === 'email';
    const onClick = () => this.#listing.filterBy({ sort: column, order: ascendsNext ? 'asc' : 'desc' });
    const [direction, arrow] = isAscending ? (['ascending', UP] as const) : (['descending', DOWN] as const);

    return html`<th class=${width} aria-sort=${isSorted ? direction : nothing}>
      ${button({ kind: 'link', label, icon: isSorted ? arrow : undefined, onClick })}
    </th>`;
  }

  #renderRow({ id, name, email, role, status, createdAt, lastLoginAt }: Member): TemplateResult {
    const content = html`<ailita-user-detail member-id=${id} exportparts=${PARTS}></ailita-user-detail>`;

    return html`
      <tr part="row" data-id=${id}>
        <th scope="row">
          ${button({ kind: 'link', label: email, onClick: () => this.#turnTo({ memberId: id, content }) })}
          <p class="hint">${shown(name)}</p>
        </th>
        <td class="wide-only">${shown(role)}</td>
        <td>${statusBadge(status)}</td>
        <td class="wide-only muted">${relativeTime(this.client, createdAt)}</td>
        <td class="wide-only muted">${lastLoginAt ? relativeTime(this.client, lastLoginAt) : msg('Never')}</td>
      </tr>
    `;
  }

  /** The list keeps its filters and page meanwhile, and the focus returns to the member that it left from. */
  async #turnTo(screen: UsersElement['screen']): Promise<void> {
    const left = this.screen?.memberId;

    if (screen) {
      this.show(undefined);
    }

    this.screen = screen;
    await this.updateComplete;

    const targets = screen ? ['#back button'] : [`[data-id="${left}"] button`, 'h3'];

    targets
      .map((selector) => this.renderRoot.querySelector<HTMLElement>(selector))
      .find(Boolean)
      ?.focus();
  }
}
