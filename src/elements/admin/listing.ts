import { html, type ReactiveControllerHost, type TemplateResult } from 'lit';
import type { Page } from '../../contract/member.js';
import { button } from '../kit/button.js';
import { msg } from '../kit/texts.js';

const PAGE_SIZE = 20;
const TYPING_PAUSE = 250;

/** The filters and the page of a list that the server searches. */
export class Listing {
  filters: Record<string, string> = {};

  /** One for each page that lies before this. */
  #cursors: string[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly reload: () => unknown,
  ) {}

  get isFiltered(): boolean {
    return Object.entries(this.filters).some(([name, value]) => value && name !== 'sort' && name !== 'order');
  }

  /** What to say of a page with no rows. A later one has lost them since it was turned to, and the earlier ones have not. */
  describeEmpty(whenNone: string): string {
    return this.#cursors.length > 0 ? msg('Nothing is left on this page.') : whenNone;
  }

  get search(): URLSearchParams {
    return new URLSearchParams({ ...this.filters, cursor: this.#cursors.at(-1) ?? '', limit: String(PAGE_SIZE) });
  }

  filterBy(changes: Record<string, string>, pause = 0): void {
    this.filters = { ...this.filters, ...changes };
    this.#cursors = [];
    this.host.requestUpdate();

    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.reload, pause);
  }

  /** A form whose controls filter as they change, each by its name. */
  renderFilters(controls: unknown): TemplateResult {
    const apply = ({ target: { name, value, type } }: InputEvent & { target: HTMLInputElement }) =>
      this.filterBy({ [name]: value.trim() }, type === 'search' ? TYPING_PAUSE : 0);

    return html`<form class="filters" role="search" @input=${apply} @submit=${(event: Event) => event.preventDefault()}>
      ${controls}
    </form>`;
  }

  renderPager({ nextCursor }: Page<unknown>): TemplateResult | undefined {
    const cursors = this.#cursors;

    const turnTo = (turned: string[]) => () => {
      this.#cursors = turned;
      this.reload();
    };

    if (cursors.length === 0 && !nextCursor) {
      return undefined;
    }

    return html`
      <div class="buttons">
        ${button({ kind: 'secondary', label: msg('Previous'), disabled: cursors.length === 0, onClick: turnTo(cursors.slice(0, -1)) })}
        ${button({ kind: 'secondary', label: msg('Next'), disabled: !nextCursor, onClick: turnTo([...cursors, nextCursor ?? '']) })}
      </div>
    `;
  }
}
