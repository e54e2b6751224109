import { html, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { Member } from '../../contract/member.js';
import { valuesOf } from '../kit/action.js';
import { button } from '../kit/button.js';
import { field } from '../kit/field.js';
import { typedName } from '../kit/typed-name.js';
import { SectionElement } from './section-element.js';
import { msg } from '../kit/texts.js';
import { tellOfRenaming } from './tell-factors.js';

const FIELDS = ['firstName', 'lastName', 'phone'] as const;

/**
 * Edits the member's names and phone.
 *
 * @fires ailita-success - They were saved. `detail` is the member.
 * @fires ailita-error - A call failed.
 */
export class ProfileElement extends SectionElement {
  /** The fields that have been typed in. The others follow the member, also when another tab changes them. */
  #edited = new Set<string>();

  protected renderFor(member: Member): TemplateResult {
    const { action } = this;
    const value = valuesOf(this.renderRoot);
    const stored = (name: (typeof FIELDS)[number]) => member[name] ?? '';
    const changed = () => FIELDS.filter((name) => value(name).trim() !== stored(name));
    const hasChanges = changed().some((name) => this.#edited.has(name));

    const input = (name: (typeof FIELDS)[number], label: string, autocomplete: string, type = 'text') => {
      const onInput = () => {
        this.#edited.add(name);
        this.requestUpdate();
      };

      return field({
        name,
        label,
        autocomplete,
        type,
        value: stored(name),
        required: false,
        error: action.fieldErrors[name],
        onInput,
      });
    };

    const save = async () => {
      const changes = Object.fromEntries(changed().map((name) => [name, typedName(value(name))]));

      const update = async () => {
        const reply = await this.ailita.member.update(changes);

        if (reply.success) {
          void tellOfRenaming(this.client, reply.payload);
        }

        return reply;
      };

      await this.save(update, msg('Your profile is saved.'));
    };

    const form = action.form(
      save,
      html`
        <div class="pair">
          ${input('firstName', msg('First name'), 'given-name')} ${input('lastName', msg('Last name'), 'family-name')}
        </div>
        ${input('phone', msg('Phone'), 'tel', 'tel')}
        <div class="buttons">${button({ label: msg('Save'), busy: Boolean(action.busy), disabled: !hasChanges })}</div>
      `,
    );

    return this.renderSection({ title: msg('Your details'), body: keyed(member.id, form) });
  }

  /** An input that has been typed in no longer follows its `value` attribute, until its form is reset. */
  protected override confirm(text: string, detail?: unknown): void {
    super.confirm(text, detail);
    this.#edited.clear();

    void this.updateComplete.then(() => this.renderRoot.querySelector('form')?.reset());
  }
}
