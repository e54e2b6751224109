import { html, nothing, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import type { Reply } from '../../../client/reply.js';
import type { ImportProgress, ImportReport } from '../../../contract/import.js';
import { valuesOf } from '../../kit/action.js';
import { button } from '../../kit/button.js';
import { select, textArea } from '../../kit/controls.js';
import { formatLocale } from '../../kit/relative-time.js';
import { AdminElement } from '../admin-element.js';
import { encodingChoices, filesField, importQuery } from './import-files.js';
import { followImport } from './import-progress.js';
import { importReport, lastProgress } from './import-report.js';
import { msg, str } from '../../kit/texts.js';

/**
 * Imports members from one or more files: first a preview that changes nothing, then the import with its progress.
 *
 * @fires ailita-success - The import is done. `detail` is its report.
 * @fires ailita-error - A call failed.
 */
export class MemberImportElement extends AdminElement {
  @state() private outcome?: { report: ImportReport; isPreview: boolean };
  /** Undefined while the file is still on its way. */
  @state() private progress?: ImportProgress;
  /** How far an import had come when its connection broke. */
  @state() private brokenOff?: ImportProgress;
  @state() private needsHashConfig = false;

  protected override forgetMember(): void {
    super.forgetMember();
    this.#forgetOutcome();
  }

  protected renderFor(): TemplateResult {
    const { action, outcome } = this;
    const locale = formatLocale(this.client);
    const previewed = outcome?.isPreview && outcome.report.stoppedAtRow === undefined ? outcome.report : undefined;
    const count = previewed?.imported ?? 0;
    const hasWork = count > 0 || Boolean(previewed?.externalIdsSet);
    const importLabel = count === 1 ? msg('Import 1 member') : msg(str`Import ${count.toLocaleString(locale)} members`);
    const workLabel = count > 0 ? importLabel : msg('Set the external ids');

    const hashConfig = textArea({
      name: 'hashConfig',
      label: msg('Password hash parameters'),
      hint: msg("Paste them from Firebase's console: Authentication, Users, then the menu above the list."),
    });

    const form = action.form(
      () => this.#run(!hasWork),
      html`
        <fieldset class="stack" ?disabled=${Boolean(action.busy)} @input=${() => this.#forgetOutcome()}>
          ${filesField(action.fieldErrors.file)}
          ${select({ name: 'encoding', label: msg('Encoding'), choices: encodingChoices() })}
          ${this.needsHashConfig ? hashConfig : undefined}
        </fieldset>
        ${outcome && importReport(outcome.report, outcome.isPreview, locale)}
        ${this.brokenOff && lastProgress(this.brokenOff, locale)}
        ${action.busy ? html`<progress aria-label=${msg('Progress')} value=${this.progress?.progress ?? nothing}></progress>` : undefined}
        <div class="buttons">
          ${button({ label: hasWork ? workLabel : msg('Preview'), busy: Boolean(action.busy) })}
        </div>
      `,
    );

    return this.renderSection({
      title: msg('Import members'),
      description: msg(
        'From a spreadsheet, Auth0, Clerk, Firebase, Supabase, Keycloak, Django or ailita. Passwords keep working.',
      ),
      body: form,
    });
  }

  #forgetOutcome(): void {
    this.outcome = undefined;
    this.brokenOff = undefined;
  }

  async #run(isPreview: boolean): Promise<void> {
    const files = [...(this.renderRoot.querySelector('input')?.files ?? [])];
    const query = importQuery(files, valuesOf(this.renderRoot)('encoding'), isPreview);
    const hashConfig = valuesOf(this.renderRoot)('hashConfig')
      .replace(/[^ -~\n]/g, ' ')
      .trim();
    const headers = {
      'Content-Type': 'application/octet-stream',
      ...(hashConfig && { 'X-Hash-Config': btoa(hashConfig) }),
    };

    const send = async () => {
      const reply = await this.transfer('create', 'members', `/users/import?${query}`, {
        method: 'POST',
        headers,
        body: new Blob(files),
      });

      if (!reply.success) {
        const isFirstAsking = !hashConfig && 'hashConfig' in Object(reply.fields);
        const message = isFirstAsking
          ? msg("Firebase's passwords need its hash parameters. Paste them below.")
          : reply.message;

        this.needsHashConfig ||= isFirstAsking;

        // The message names the cause, which a field's own error would not.
        return { ...reply, message, fields: undefined };
      }

      return this.#follow(reply.payload, isPreview);
    };

    this.show(undefined);
    this.progress = undefined;

    if (this.action.check({ file: files.length > 0 ? undefined : msg('Choose a file.') })) {
      await this.action.run('import', send, (report) => this.#conclude(report, isPreview));
    }
  }

  async #follow(response: Response, isPreview: boolean): Promise<Reply<ImportReport>> {
    let stopped: ImportReport | undefined;

    this.brokenOff = undefined;

    const reply = await followImport(response, {
      onProgress: (progress) => (this.progress = progress),
      onStopped: (report) => (stopped = report),
    });

    if (reply.success) {
      return reply;
    }

    this.outcome = stopped && { report: stopped, isPreview };

    // Those who are in by now belong in the list of members.
    if (!isPreview) {
      this.brokenOff = stopped ? undefined : this.progress;
      void this.client.session.accountChanged();
    }

    return reply;
  }

  async #conclude(report: ImportReport, isPreview: boolean): Promise<void> {
    this.outcome = { report, isPreview };

    if (!isPreview) {
      this.confirm(msg('The import is done.'), report);
      await this.client.session.accountChanged();
    }
  }
}
