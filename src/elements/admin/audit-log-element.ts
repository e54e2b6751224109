import { css, html, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { AuditEntry, Severity } from '../../contract/audit.js';
import type { Page } from '../../contract/member.js';
import { button } from '../kit/button.js';
import { select, type Choice } from '../kit/controls.js';
import { icon } from '../kit/icons.js';
import { DOWNLOAD, NEXT } from '../kit/more-icons.js';
import { formatLocale, relativeTime } from '../kit/relative-time.js';
import { AdminElement } from './admin-element.js';
import { Listing } from './listing.js';
import { badge, facts, input, list } from './pieces.js';
import { msg } from '../kit/texts.js';
import { shown } from './shown-name.js';

const styles = css`
  .list > li {
    padding: 0;
  }

  summary {
    min-height: var(--_target);
    padding: var(--_2) var(--_4) var(--_2) var(--_2);
    list-style: none;
    cursor: pointer;
    outline-offset: -2px;
  }

  summary svg {
    color: var(--_muted);
  }

  [open] summary svg {
    rotate: 90deg;
  }

  details > div {
    padding: var(--_1) var(--_4) var(--_4);
  }
`;

/**
 * The audit log, newest first: filtered, each entry opening in place, and exported as CSV.
 *
 * @fires ailita-success - The CSV was downloaded.
 * @fires ailita-error - A call failed.
 * @csspart row - One entry.
 */
export class AuditLogElement extends AdminElement {
  static override styles: CSSResultGroup = [AdminElement.styles, styles];

  /** Shows only what is about this member. */
  @property({ attribute: 'member-id' }) memberId = '';
  /** Leaves out the filters and the export. */
  @property({ type: Boolean }) compact = false;

  readonly #listing: Listing = new Listing(this, () => this.#entries.reload());
  readonly #entries = this.query<Page<AuditEntry>>(() => `/audit-logs?${this.#search}`);

  /** While a tag is being typed it is none yet. */
  get #isTagUnfinished(): boolean {
    const { tag } = this.#listing.filters;

    return Boolean(tag && !/^.+:.+$/.test(tag));
  }

  /** A day that is picked is the device's, where the server's would be in UTC. */
  get #search(): URLSearchParams {
    const { search } = this.#listing;

    for (const [name, time] of Object.entries({ from: '00:00', to: '23:59:59.999' })) {
      search.set(name, new Date(`${search.get(name)}T${time}`).toJSON() ?? '');
    }

    search.set('tag', this.#isTagUnfinished ? '' : (search.get('tag') ?? ''));
    search.set('memberId', this.memberId || (search.get('memberId') ?? ''));

    return search;
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (this.hasUpdated && changed.has('memberId')) {
      this.#listing.filterBy({});
    }
  }

  protected renderFor(): TemplateResult {
    const exportAll = () =>
      this.saveFile('audit-log.csv', () => this.transfer('read', 'audit', `/audit-logs/export?${this.#search}`));
    const whenEmpty = this.#listing.describeEmpty(
      this.#listing.isFiltered ? msg('No entry matches. Try fewer filters.') : msg('Nothing has been recorded yet.'),
    );

    const entries = this.#entries.render((page) => {
      const rows = repeat(
        page.items,
        ({ id }) => id,
        (entry) => this.#renderEntry(entry),
      );

      return [list(page.items.length > 0 ? [rows] : [], whenEmpty), this.#listing.renderPager(page)];
    });

    return this.renderSection(
      this.compact
        ? { title: msg('Recent activity'), body: entries }
        : {
            title: msg('What has happened'),
            aside: button({
              kind: 'secondary',
              icon: DOWNLOAD,
              label: msg('Export CSV'),
              busy: Boolean(this.action.busy),
              onClick: exportAll,
            }),
            body: [this.action.renderProblem(), this.#renderFilters(), entries],
          },
    );
  }

  #renderFilters(): TemplateResult {
    const choose = (name: string, label: string, choices: Choice[]) =>
      select({ name, label, choices: [['', msg('Any')], ...choices] });

    return this.#listing.renderFilters([
      input({
        name: 'tag',
        type: 'search',
        label: msg('Tag, such as ailita:sign-in'),
        hint: this.#isTagUnfinished ? msg('Not applied yet: type the whole tag, with its colon.') : undefined,
      }),
      choose('severity', msg('Severity'), Object.entries(severities())),
      choose('status', msg('Outcome'), [
        ['true', msg('Succeeded')],
        ['false', msg('Failed')],
      ]),
      choose('source', msg('Written by'), Object.entries(sources())),
      this.memberId ? undefined : input({ name: 'memberId', type: 'search', label: msg('Member id') }),
      input({ name: 'from', type: 'date', label: msg('From') }),
      input({ name: 'to', type: 'date', label: msg('To') }),
    ]);
  }

  #renderEntry(entry: AuditEntry): TemplateResult {
    const { tag, status, severity, source, actor, ip, timestamp, metadata } = entry;
    const isSevere = severity === 'high' || severity === 'critical';

    return html`
      <li part="row">
        <details>
          <summary class="row">
            ${icon(NEXT)}
            <span class="about">
              <strong>${tag}</strong> ${status ? undefined : badge(msg('Failed'), 'bad')}
              ${isSevere ? badge(severities()[severity]) : undefined}
              ${source === 'server' ? undefined : badge(sources()[source])}
            </span>
            <span class="hint"
              >${actor ? shown(actor.label) : (entry.memberEmail ?? ip)} · ${relativeTime(this.client, timestamp)}</span
            >
          </summary>
          <div class="stack">
            ${facts([
              [msg('Time'), new Date(timestamp).toLocaleString(formatLocale(this.client))],
              [msg('Severity'), severities()[severity]],
              [msg('Error'), entry.error],
              [msg('Member'), entry.memberEmail],
              [msg('Member id'), entry.memberId],
              [msg("The site's own id"), entry.hostMemberId],
              [msg('IP address'), ip],
              [msg('Page'), entry.page],
              [msg('Browser'), entry.userAgent],
            ])}
            ${Object.keys(metadata).length > 0 ? html`<pre>${shown(JSON.stringify(metadata, null, 2))}</pre>` : undefined}
          </div>
        </details>
      </li>
    `;
  }
}

function severities(): Record<Severity, string> {
  return { low: msg('Low'), medium: msg('Medium'), high: msg('High'), critical: msg('Critical') };
}

function sources(): Record<AuditEntry['source'], string> {
  return { server: msg('The server'), backend: msg('A back end'), browser: msg('A browser') };
}
