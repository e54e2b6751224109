import { html, type CSSResultGroup, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { PwaKit, PwaSettings } from '../../../contract/pwa.js';
import { valuesOf } from '../../kit/action.js';
import { button } from '../../kit/button.js';
import type { Choice } from '../../kit/controls.js';
import { msg } from '../../kit/texts.js';
import { AdminElement } from '../admin-element.js';
import { fromText, nameOf, settingControl, toText, valueIn, type Setting } from '../settings/setting-control.js';
import { appPreview, appPreviewStyles } from './app-preview.js';

type Name = Exclude<keyof PwaSettings, 'rules'>;

const BLOCKS: Name[][] = [
  ['enabled'],
  ['name', 'shortName'],
  ['description'],
  ['startUrl', 'scope'],
  ['display', 'themeColor', 'backgroundColor'],
];

/** What the manifest says of the app. It sends only what was changed, so two admins do not undo each other. */
export class PwaDetailsElement extends AdminElement {
  static override styles: CSSResultGroup = [AdminElement.styles, appPreviewStyles];

  @property({ attribute: false }) kit!: PwaKit;

  /** The names of the controls that have been typed in since the last save. */
  readonly #touched = new Set<string>();

  protected renderFor(): TemplateResult {
    const { action, kit } = this;
    const mayChange = this.may('update', 'settings');
    const changes = this.#changes();

    const control = (setting: Setting) =>
      settingControl(setting, valueIn(kit.settings, setting), action.fieldErrors[nameOf(setting)]);

    const touch = ({ target }: InputEvent & { target: HTMLInputElement }) => {
      this.#touched.add(target.name);
      this.announce('');
      this.requestUpdate();
    };

    const save = button({
      label: msg('Save'),
      disabled: Object.keys(changes).length === 0,
      busy: Boolean(action.busy),
    });

    const form = action.form(
      () => this.#submit(),
      html`
        <fieldset class="stack" aria-label=${msg('Web app')} ?disabled=${!mayChange} @input=${touch}>
          ${BLOCKS.map((names) => html`<div class="fields">${names.map(settingOf).map(control)}</div>`)}
        </fieldset>
        ${appPreview({ ...kit, settings: { ...kit.settings, ...changes } })}
        ${mayChange ? html`<div class="buttons">${save}</div>` : undefined}
      `,
    );

    return this.renderSection({
      title: msg('Details'),
      description: msg('Lets people install your site like an app.'),
      body: form,
    });
  }

  #changes(): Record<string, unknown> {
    const value = valuesOf(this.renderRoot);

    return Object.fromEntries(
      BLOCKS.flat()
        .filter((name) => this.#touched.has(name) && value(name) !== toText(settingOf(name), this.kit.settings[name]))
        .map((name) => [name, fromText(settingOf(name), value(name))]),
    );
  }

  async #submit(): Promise<void> {
    const changes = this.#changes();
    const typed = () => JSON.stringify(BLOCKS.flat().map(valuesOf(this.renderRoot)));
    const sent = typed();

    const adopt = async (saved: PwaKit) => {
      this.kit = saved;
      this.confirm(msg('Saved.'), saved);
      await this.updateComplete;

      // The controls show what the server made of the values, unless more has been typed meanwhile.
      if (typed() === sent) {
        this.#touched.clear();
        this.renderRoot.querySelector('form')?.reset();
      }
    };

    if (Object.keys(changes).length > 0) {
      await this.action.run('save', () => this.administer<PwaKit>('PATCH', `${this.merchantPath}/pwa`, changes), adopt);
    }
  }
}

function settingOf(name: Name): Setting {
  const displays: Choice[] = [
    ['standalone', msg('In its own window')],
    ['minimal-ui', msg('With Back and Reload')],
    ['fullscreen', msg('Full screen')],
  ];

  const settings: Record<Name, Omit<Setting, 'path'>> = {
    enabled: {
      type: 'boolean',
      label: msg('The site can be installed'),
      hint: msg('Turning it off removes the service worker and its caches at each visitor’s next page view.'),
    },
    name: { type: 'text', label: msg('App name') },
    shortName: { type: 'optional-text', label: msg('Short name'), hint: msg('Under the icon. About 12 letters fit.') },
    description: { type: 'optional-text', label: msg('Description') },
    startUrl: {
      type: 'optional-text',
      label: msg('Start URL'),
      hint: msg('On an allowed origin, such as https://example.com/'),
    },
    scope: { type: 'optional-text', label: msg('Scope'), hint: msg('The URL of a folder. Empty for the whole site.') },
    display: { type: 'text', label: msg('Display mode'), choices: displays },
    themeColor: { type: 'color', label: msg('Theme colour') },
    backgroundColor: { type: 'color', label: msg('Background colour') },
  };

  return { ...settings[name], path: [name] };
}
