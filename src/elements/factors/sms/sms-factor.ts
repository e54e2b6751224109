import { html, type TemplateResult } from 'lit';
import type { BrowserFactor, FactorOptions } from '../../../contract/browser-factor.js';
import type { FormValues } from '../../kit/action.js';
import { button } from '../../kit/button.js';
import { field } from '../../kit/field.js';
import { viewOf } from '../view-element.js';
import { msg, str } from '../../kit/texts.js';
import { richMsg } from '../../kit/rich-text.js';
import { TextedCodeView } from './texted-code-view.js';

/** Asks for the number, and then for the code that went to it. */
class SmsSetupView extends TextedCodeView {
  override isSetup = true;

  #typed = '';

  protected override begin(): void {
    this.focusStart();
  }

  protected override renderBeforeStart(): TemplateResult {
    const { action } = this;

    const send = (value: FormValues) => {
      this.#typed = value('phone');

      return this.start({ phone: this.#typed });
    };

    return action.form(
      send,
      html`
        ${field({
          name: 'phone',
          type: 'tel',
          label: msg('Mobile number'),
          autocomplete: 'tel',
          value: this.#typed,
          hint: msg('Begin with + and the country code.'),
          error: action.fieldErrors.phone,
        })}
        ${button({ label: msg('Send code'), busy: action.busy === 'start' })}
      `,
    );
  }

  protected override renderIntro({ phone }: FactorOptions): TemplateResult {
    const change = async () => {
      this.options = undefined;

      await this.updateComplete;
      this.focusStart();
    };

    return html`
      <p class="line">
        ${richMsg(str`Sent to ${html`<bdi dir="ltr">${phone}</bdi>`}`)}
        ${button({ kind: 'link', label: msg('Change'), onClick: change })}
      </p>
    `;
  }
}

export default {
  id: 'sms',
  setup: viewOf('ailita-sms-view', SmsSetupView),
  verify: viewOf('ailita-texted-code-view', TextedCodeView),
  describe: ({ details }) => String(details.phone),
} satisfies BrowserFactor;
