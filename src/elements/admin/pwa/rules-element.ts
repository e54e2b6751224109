import { html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { CacheRule, CacheStrategy, PwaKit, ResourceKind } from '../../../contract/pwa.js';
import type { FormValues } from '../../kit/action.js';
import { button } from '../../kit/button.js';
import { row } from '../../kit/list.js';
import { BOX } from '../../kit/more-icons.js';
import { msg, str } from '../../kit/texts.js';
import { AdminElement } from '../admin-element.js';
import { list } from '../pieces.js';
import { fromText, nameOf, problemWith, settingControl, type Setting } from '../settings/setting-control.js';

const NEW_RULE: CacheRule = {
  kind: 'page',
  path: null,
  strategy: 'network-first',
  maxEntries: 50,
  maxAgeSeconds: 86_400,
};

/** The worker's cache rules, in the order in which they are tried. `open` is the index of the one being edited. */
export class PwaRulesElement extends AdminElement {
  @property({ attribute: false }) kit!: PwaKit;

  protected renderFor(): TemplateResult {
    const { rules } = this.kit.settings;
    const mayAdd = this.may('update', 'settings') && !this.open;

    const rows = list(
      rules.map((rule, index) => this.#renderRule(rule, index)),
      msg('Nothing is cached. Without a connection, an offline page shows.'),
    );

    return this.renderSection({
      title: msg('Cache rules'),
      description: msg('The first that matches decides. Sign-in and requests with a token are never cached.'),
      aside: mayAdd ? this.opener(String(rules.length), msg('New rule'), 'secondary') : undefined,
      body: [this.open ? keyed(this.open, this.#renderForm(Number(this.open))) : this.action.renderProblem(), rows],
    });
  }

  #renderRule(rule: CacheRule, index: number): TemplateResult {
    const { rules } = this.kit.settings;
    const others = rules.toSpliced(index, 1);
    const link = (label: string, changed: object[]) =>
      button({ kind: 'link', label, onClick: () => this.#store(changed) });
    const limits = [msg(str`up to ${rule.maxEntries}`), msg(str`for ${durationOf(rule.maxAgeSeconds)}`)];

    const actions = [
      index > 0 ? link(msg('Move up'), others.toSpliced(index - 1, 0, rule)) : undefined,
      this.opener(String(index), msg('Edit')),
      link(msg('Remove'), others),
    ];

    return row({
      icon: BOX,
      title: rule.path ? msg(str`${kinds()[rule.kind]} at ${rule.path}`) : kinds()[rule.kind],
      details: [strategies()[rule.strategy], ...(rule.strategy === 'network-only' ? [] : limits)],
      actions: this.may('update', 'settings') && !this.open ? actions : undefined,
    });
  }

  #renderForm(index: number): TemplateResult {
    const { rules } = this.kit.settings;
    const current = new Map(Object.entries(rules[index] ?? NEW_RULE));
    const fields = Object.entries(ruleFields()).map(([key, field]): [string, Setting] => [
      key,
      { ...field, path: ['rules', String(index), key] },
    ]);

    const submit = (value: FormValues) => {
      const problems = fields.map(([, setting]) => [nameOf(setting), problemWith(setting, value(nameOf(setting)))]);
      const rule = Object.fromEntries(fields.map(([key, setting]) => [key, fromText(setting, value(nameOf(setting)))]));

      return (
        this.action.check(Object.fromEntries(problems)) &&
        this.#store([...rules.slice(0, index), rule, ...rules.slice(index + 1)])
      );
    };

    const controls = fields.map(([key, setting]) =>
      settingControl(setting, current.get(key), this.action.fieldErrors[nameOf(setting)]),
    );

    return this.action.form(
      submit,
      html`<div class="fields">${controls}</div>
        ${this.renderButtons(msg('Save rule'))}`,
    );
  }

  #store(rules: object[]): Promise<void> {
    return this.save(
      () => this.administer('PATCH', `${this.merchantPath}/pwa`, { rules }),
      msg('The rules are saved.'),
    );
  }
}

function ruleFields(): Record<keyof CacheRule, Omit<Setting, 'path'>> {
  return {
    kind: { type: 'text', label: msg('Kind'), choices: Object.entries(kinds()) },
    path: { type: 'optional-text', label: msg('Path'), hint: msg('Such as /assets/*. Empty for all.') },
    strategy: { type: 'text', label: msg('Strategy'), choices: Object.entries(strategies()) },
    maxEntries: { type: 'number', label: msg('Most files to keep') },
    maxAgeSeconds: { type: 'number', label: msg('Seconds to keep each'), hint: msg('A day is 86400.') },
  };
}

function kinds(): Record<ResourceKind, string> {
  return {
    page: msg('Pages'),
    script: msg('Scripts'),
    style: msg('Styles'),
    image: msg('Images'),
    font: msg('Fonts'),
    data: msg('Fetched data'),
    any: msg('Everything'),
  };
}

function strategies(): Record<CacheStrategy, string> {
  return {
    'network-first': msg('Network first'),
    'cache-first': msg('Cache first'),
    'stale-while-revalidate': msg('Stale while revalidate'),
    'network-only': msg('Network only'),
  };
}

/** In the largest unit that gives a whole number. */
function durationOf(seconds: number): string {
  const units = Object.entries({ day: 86_400, hour: 3600, minute: 60 });
  const [unit, length] = units.find(([, size]) => seconds % size === 0) ?? ['second', 1];

  return (seconds / length).toLocaleString('en', { style: 'unit', unit, unitDisplay: 'long' });
}
