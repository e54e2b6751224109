import { html, type TemplateResult } from 'lit';
import type { BrowserFactor, FactorResultView } from '../../../contract/browser-factor.js';
import { button } from '../../kit/button.js';
import '../../kit/secret-element.js';
import { ViewElement, viewOf } from '../view-element.js';
import { msg, str } from '../../kit/texts.js';

/** Says what making new codes destroys, and makes them. */
class RegenerateView extends ViewElement {
  protected override firstUpdated(): void {
    this.focusStart('.primary');
  }

  override render(): TemplateResult {
    const { action, view } = this;

    const replace = () =>
      action.run('replace', async () => {
        const started = await view.start();

        return started.success ? view.submit() : started;
      });

    return action.form(
      replace,
      html`
        <p class="line">${msg('The backup codes that you have now will stop working.')}</p>
        ${button({ label: msg('Make new codes'), busy: action.busy === 'replace' })}
      `,
    );
  }
}

/** Shows the codes, this once. */
class CodesView extends ViewElement<FactorResultView> {
  protected override firstUpdated(): void {
    this.focusStart('[tabindex]');
  }

  override render(): TemplateResult {
    const codes = Array.from(Object(this.view.options.backupCodes), String);

    return html`
      <div class="stack">
        <p class="line" tabindex="-1">
          ${msg('Save these backup codes somewhere safe. Each lets you in once if you lose your other methods. You will not see them again.')}
        </p>
        <ailita-secret .values=${codes} .fileName=${`${this.client.site.slug}-backup-codes.txt`}></ailita-secret>
        ${button({ label: msg('I have saved them'), onClick: () => this.view.done() })}
      </div>
    `;
  }
}

export default {
  id: 'backup-code',
  setup: viewOf('ailita-regenerate-view', RegenerateView),
  showResult: viewOf('ailita-backup-codes-view', CodesView),
  describe: ({ details }) => msg(str`${Number(details.remaining)} left`),
} satisfies BrowserFactor;
