import type { CSSResultGroup, PropertyValues } from 'lit';
import { Action } from './action.js';
import { AilitaElement } from './ailita-element.js';
import { announceFields } from './announce-fields.js';
import { buttonStyles } from './button.js';
import { fieldStyles } from './field.js';
import { noticeStyles } from './notice.js';
import { passwordStyles } from './password-field.js';

/** The parts that an element passes on from another inside it, so that one `::part()` rule reaches both. */
export const PARTS = [
  'card, logo, title, subtitle, footer, form, field, label, input, code-box, error, notice, section, row, approving',
  'button, button-primary, button-secondary, button-danger, button-link, button-icon, close',
].join(', ');

/** An element with fields and buttons, and one action at a time. */
export class ControlsElement extends AilitaElement {
  static override styles: CSSResultGroup = [
    AilitaElement.styles,
    buttonStyles,
    fieldStyles,
    passwordStyles,
    noticeStyles,
  ];

  protected readonly action = new Action(this);

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    announceFields(this);
  }

  /** Moves the focus to the first empty input, or failing that to the first of these that there is. */
  protected focusStart(...fallbacks: string[]): void {
    const inputs = [...this.renderRoot.querySelectorAll<HTMLInputElement>('input:not([hidden], [type=checkbox])')];
    const others = fallbacks.map((selector) => this.renderRoot.querySelector<HTMLElement>(selector));

    [inputs.find((input) => !input.value), inputs[0], ...others].find(Boolean)?.focus();
  }
}
