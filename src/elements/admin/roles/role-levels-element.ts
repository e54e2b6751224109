import { html, type CSSResultGroup, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Role } from '../../../contract/member.js';
import type { Action, Level, Matrix, Resource } from '../../../contract/permissions.js';
import { button } from '../../kit/button.js';
import { AdminElement } from '../admin-element.js';
import { shown } from '../shown-name.js';
import { levelGrid, levelGridStyles } from './level-grid.js';
import { msg, str } from '../../kit/texts.js';

/** One role's row of the permission matrix. Changes wait until they are saved. */
export class RoleLevelsElement extends AdminElement {
  static override styles: CSSResultGroup = [AdminElement.styles, levelGridStyles];

  /** It is set once: another role gets another element. */
  @property({ attribute: false }) subject?: Role;

  /** By resource. A level that is there but undefined is to be unset. */
  @state() private draft: Matrix = {};

  readonly #resources = this.query<Resource[]>(() => '/resources');
  readonly #saved = this.query<Matrix>(() => this.#path);

  get #path(): string {
    return `/roles/${this.subject?.id}/permissions`;
  }

  protected override willUpdate(): void {
    const keys = this.#resources.value?.map(({ key }) => key);
    const isGone = (key: string) => keys?.includes(key) === false;

    // A change to a resource that has since been deleted cannot be seen, and would fail every save.
    if (Object.keys(this.draft).some(isGone)) {
      this.draft = Object.fromEntries(Object.entries(this.draft).filter(([key]) => !isGone(key)));
    }
  }

  protected renderFor(): TemplateResult {
    return this.renderSection({
      title: msg(str`What ${shown(this.subject?.name ?? '')} may do`),
      description: msg("Of a member's roles, the highest that has a level set decides. With none set, it is denied."),
      body: this.#resources.render((resources) => this.#saved.render((saved) => this.#renderForm(resources, saved))),
    });
  }

  #renderForm(resources: Resource[], saved: Matrix): TemplateResult {
    const { action, draft } = this;
    const mayChange = this.may('update', 'roles') && this.rank <= (this.subject?.priority ?? 0);
    const hasChanges = Object.keys(draft).length > 0;
    const levels = Object.fromEntries(resources.map(({ key }) => [key, { ...saved[key], ...draft[key] }]));

    const buttons = html`
      <div class="buttons">
        ${hasChanges ? button({ kind: 'secondary', label: msg('Discard'), onClick: () => (this.draft = {}) }) : undefined}
        ${button({ label: msg('Save permissions'), disabled: !hasChanges, busy: Boolean(action.busy) })}
      </div>
    `;

    const onChange = (key: string, changed: Action, level: Level | undefined) => {
      this.show(undefined);
      this.draft = { ...this.draft, [key]: { ...this.draft[key], [changed]: level } };
    };

    const grid = levelGrid({
      label: msg('Permissions'),
      resources,
      levels,
      changed: draft,
      onChange: mayChange ? onChange : undefined,
    });

    return action.form(
      () =>
        action.run(
          'save',
          () => this.#saveDraft(),
          () => this.confirm(msg('The permissions are saved.')),
        ),
      [grid, mayChange ? buttons : undefined],
    );
  }

  /** One resource at a time. What has been saved leaves the draft, so that a refusal leaves only the rest. */
  async #saveDraft() {
    for (const [key, levels] of Object.entries(this.draft)) {
      const body = Object.fromEntries(Object.entries(levels).map(([action, level]) => [action, level ?? null]));
      const reply = await this.administer('PUT', `${this.#path}/${encodeURIComponent(key)}`, body);

      if (!reply.success) {
        return reply;
      }

      await this.#saved.reload();
      this.draft = Object.fromEntries(Object.entries(this.draft).filter(([, pending]) => pending !== levels));
    }

    return { success: true };
  }
}
