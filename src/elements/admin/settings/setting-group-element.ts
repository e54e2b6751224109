import { html, type CSSResultGroup, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { Merchant } from '../../../contract/tenant.js';
import { valuesOf, type FormValues } from '../../kit/action.js';
import { button } from '../../kit/button.js';
import { AdminElement } from '../admin-element.js';
import { imageInput } from '../image-input.js';
import { brandPreview, brandPreviewStyles, type Brand } from './brand-preview.js';
import { fromText, nameOf, problemWith, settingControl, toText, valueIn, type Setting } from './setting-control.js';
import type { SettingGroup } from './setting-groups.js';
import { msg, str } from '../../kit/texts.js';

/** One form of settings. It sends only what was changed, so two admins do not undo each other. */
export class SettingGroupElement extends AdminElement {
  static override styles: CSSResultGroup = [AdminElement.styles, brandPreviewStyles];

  @property({ attribute: false }) group!: SettingGroup;
  @property({ attribute: false }) tenant!: Merchant;

  /** The names of the controls that have been typed in since the last save. */
  readonly #touched = new Set<string>();
  #isTypedInSinceSending = false;

  protected renderFor(): TemplateResult {
    const { action, group, tenant } = this;
    const mayChange = this.may('update', 'settings') && (this.isAdmin || !group.isForAdmins);
    const typed = (name: keyof Brand) =>
      this.#touched.has(name) ? valuesOf(this.renderRoot)(name) : (tenant[name] ?? '');
    const control = (setting: Setting) =>
      settingControl(setting, valueIn(tenant, setting), action.fieldErrors[nameOf(setting)]);

    const blocks = group.blocks
      .filter(({ settings }) => settings.length > 0)
      .map(
        ({ title, settings }) =>
          html`${title && html`<h4>${title}</h4>`}
            <div class="fields">${settings.map(control)}</div>`,
      );

    const touch = ({ target }: InputEvent & { target: HTMLInputElement }) => {
      this.#touched.add(target.name);
      this.#isTypedInSinceSending = true;
      this.announce('');
      this.requestUpdate();
    };

    const save = button({ label: msg('Save'), disabled: this.#changed().length === 0, busy: action.busy === 'save' });

    const form = action.form(
      (value) => this.#submit(value),
      html`
        <fieldset class="stack" aria-label=${group.title} ?disabled=${!mayChange} @input=${touch}>${blocks}</fieldset>
        ${group.hasPreview && mayChange ? this.#renderLogoInput() : undefined}
        ${group.hasPreview ? brandPreview(typed) : undefined}
        ${mayChange ? html`<div class="buttons">${save}</div>` : undefined}
        ${group.isForAdmins && !this.isAdmin ? html`<p class="hint">${msg('Only an admin can change these.')}</p>` : undefined}
      `,
    );

    return this.renderSection({ title: group.title, description: group.description, body: form });
  }

  #renderLogoInput(): TemplateResult {
    // What has been typed in the other controls stays.
    const adopt = (saved: Merchant) => {
      this.tenant = saved;
      this.#touched.delete('logoUrl');
      Object.assign(this.renderRoot.querySelector('[name=logoUrl]') ?? {}, { value: saved.logoUrl });

      return this.client.discover('reload');
    };

    return imageInput({
      id: 'logo-file',
      label: msg('Or upload an image as the logo'),
      hint: msg('PNG, JPEG, WebP or GIF, of at most 5 MiB. It applies at once.'),
      isBusy: this.action.busy === 'logo',
      onChoose: (file) => this.uploadImage('logo', `${this.merchantPath}/logo`, file, adopt),
    });
  }

  #changed(): Setting[] {
    const value = valuesOf(this.renderRoot);

    return this.group.blocks
      .flatMap(({ settings }) => settings)
      .filter(
        (setting) =>
          this.#touched.has(nameOf(setting)) &&
          value(nameOf(setting)) !== toText(setting, valueIn(this.tenant, setting)),
      );
  }

  async #submit(value: FormValues): Promise<void> {
    const changed = this.#changed();
    const problems = Object.fromEntries(
      changed.map((setting) => [nameOf(setting), problemWith(setting, value(nameOf(setting)))]),
    );
    const values = changed.map((setting): [string[], unknown] => [
      setting.path,
      fromText(setting, value(nameOf(setting))),
    ]);

    // The roles' policies are sent whole, so they are read again first.
    const send = async () => {
      const latest = await this.client.sendAsMember<Merchant>('/merchants/me');

      return this.administer<Merchant>(
        'PATCH',
        this.merchantPath,
        changesOf(latest.success ? latest.payload : this.tenant, values),
      );
    };

    if (
      changed.length > 0 &&
      this.action.check({ ...problems, ...this.#lockOutProblem(changesOf(this.tenant, values)) })
    ) {
      this.#isTypedInSinceSending = false;
      await this.action.run('save', send, (saved) => this.#adopt(saved));
    }
  }

  /** Without this page's origin, the very next request would be refused. */
  #lockOutProblem({ allowedOrigins }: Record<string, unknown>): Record<string, string> {
    const { origin } = location;
    const isOwn = (entry: unknown) => String(entry).toLowerCase().replace(/\/$/, '') === origin;
    const isDropped =
      Array.isArray(allowedOrigins) && this.tenant.allowedOrigins.some(isOwn) && !allowedOrigins.some(isOwn);

    return isDropped
      ? { allowedOrigins: msg(str`Keep ${origin}, which this page needs. To remove it, use the hosted page.`) }
      : {};
  }

  /** The controls show what the server made of the values, and the open page takes the new brand. */
  async #adopt(saved: Merchant): Promise<void> {
    this.tenant = saved;

    this.confirm(msg('Saved.'), saved);

    await this.updateComplete;

    if (!this.#isTypedInSinceSending) {
      this.#touched.clear();
      this.renderRoot.querySelector('form')?.reset();
    }

    await this.client.discover('reload');
  }
}

/** The body of the request. The server merges the factors' settings, but takes the roles' policies whole. */
function changesOf({ roleMfaPolicies }: Merchant, values: [path: string[], value: unknown][]): Record<string, unknown> {
  const changes: Record<string, unknown> = {};

  for (const [[name = '', key = '', inner = ''], value] of values) {
    const earlier = Object(changes[name]);

    if (name === 'factors') {
      changes[name] = { ...earlier, [key]: { ...earlier[key], [inner]: value } };
    } else if (name === 'roleMfaPolicies') {
      changes[name] = { ...roleMfaPolicies, ...earlier, [key]: value ?? undefined };
    } else {
      changes[name] = value;
    }
  }

  return changes;
}
