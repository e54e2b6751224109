import { html, nothing, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import type { ImportReport } from '../../../contract/import.js';
import { valuesOf } from '../../kit/action.js';
import { button } from '../../kit/button.js';
import { textArea } from '../../kit/controls.js';
import { formatLocale } from '../../kit/relative-time.js';
import { AdminElement } from '../admin-element.js';
import { facts, input } from '../pieces.js';
import { followImport } from './import-progress.js';
import { msg, str } from '../../kit/texts.js';

const ERRORS_SHOWN = 100;

/**
 * Imports members from a file: first a preview that changes nothing, then the import with its progress.
 *
 * @fires ailita-success - The import is done. `detail` is its report.
 * @fires ailita-error - A call failed.
 */
export class MemberImportElement extends AdminElement {
  @state() private outcome?: { report: ImportReport; isPreview: boolean };
  /** Undefined while the file is still on its way. */
  @state() private progress?: number;
  @state() private needsHashConfig = false;

  protected override forgetMember(): void {
    super.forgetMember();
    this.outcome = undefined;
  }

  protected renderFor(): TemplateResult {
    const { action, outcome } = this;
    const count = outcome?.isPreview ? outcome.report.imported : 0;
    const importLabel =
      count === 1
        ? msg('Import 1 member')
        : msg(str`Import ${count.toLocaleString(formatLocale(this.client))} members`);

    const hashConfig = textArea({
      name: 'hashConfig',
      label: msg('Password hash parameters'),
      hint: msg("Paste them from Firebase's console: Authentication, Users, then the menu above the list."),
    });

    const form = action.form(
      () => this.#run(count === 0),
      html`
        <fieldset class="stack" ?disabled=${Boolean(action.busy)} @input=${() => (this.outcome = undefined)}>
          ${input({ name: 'file', type: 'file', label: msg('File'), error: action.fieldErrors.file })}
          ${this.needsHashConfig ? hashConfig : undefined}
        </fieldset>
        ${outcome && this.#renderReport(outcome.report, outcome.isPreview)}
        ${action.busy ? html`<progress aria-label=${msg('Progress')} value=${this.progress ?? nothing}></progress>` : undefined}
        <div class="buttons">
          ${button({ label: count > 0 ? importLabel : msg('Preview'), busy: Boolean(action.busy) })}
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

  #renderReport(report: ImportReport, isPreview: boolean): TemplateResult {
    const { format, imported, skipped, errors, errorCount, preview, roles, unverified, ignoredColumns } = report;
    const number = (value: number) => value.toLocaleString(formatLocale(this.client));

    const people = preview.map(({ email, firstName, lastName, hasPassword, hasTotp }) => [
      `${email} ${firstName || lastName ? `(${`${firstName} ${lastName}`.trim()})` : ''}`,
      [hasPassword ? msg('Password') : msg('No password'), ...(hasTotp ? [msg('Authenticator app')] : [])].join(', '),
    ]);

    const problems = errors.slice(0, ERRORS_SHOWN).map(({ row, message }) => [message, String(row)]);

    return html`
      <div role="status">
        ${facts([
          [msg('Format'), format],
          [isPreview ? msg('Will be imported') : msg('Imported'), number(imported)],
          [msg('Skipped'), number(skipped)],
          [msg('Rows with a problem'), number(errorCount)],
          [msg('Roles given'), roles.map(({ name, members }) => `${name}: ${number(members)}`).join(', ')],
          [msg('Columns that are not read'), ignoredColumns?.join(', ')],
          [
            msg('Unverified addresses'),
            unverified > 0 &&
              msg(str`${number(unverified)}. They keep their password and factors only by signing in with it.`),
          ],
        ])}
      </div>
      ${isPreview ? table([msg('The first members'), msg('Brings')], people) : undefined}
      ${table([errorCount > problems.length ? msg(str`The first ${problems.length} problems`) : msg('Problem'), msg('Row')], problems)}
    `;
  }

  async #run(isPreview: boolean): Promise<void> {
    const file = this.renderRoot.querySelector('input')?.files?.[0];
    const hashConfig = valuesOf(this.renderRoot)('hashConfig')
      .replace(/[^ -~\n]/g, ' ')
      .trim();
    const headers = {
      'Content-Type': 'application/octet-stream',
      ...(hashConfig && { 'X-Hash-Config': btoa(hashConfig) }),
    };

    const send = async () => {
      const reply = await this.transfer('create', 'members', `/users/import?dryRun=${isPreview}`, {
        method: 'POST',
        headers,
        body: file,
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

      return followImport(reply.payload, (share) => (this.progress = share));
    };

    this.show(undefined);
    this.progress = undefined;

    if (this.action.check({ file: file ? undefined : msg('Choose a file.') })) {
      await this.action.run('import', send, (report) => this.#conclude(report, isPreview));
    }
  }

  async #conclude(report: ImportReport, isPreview: boolean): Promise<void> {
    this.outcome = { report, isPreview };

    if (!isPreview) {
      this.confirm(msg('The import is done.'), report);
      await this.client.session.accountChanged();
    }
  }
}

function table(headings: string[], rows: string[][]): TemplateResult | undefined {
  const draw = ([first, second]: string[]) =>
    html`<tr>
      <th scope="row">${first}</th>
      <td>${second}</td>
    </tr>`;

  return rows.length === 0
    ? undefined
    : html`
        <div class="frame">
          <table>
            <thead>
              <tr>
                ${headings.map((heading) => html`<th>${heading}</th>`)}
              </tr>
            </thead>
            <tbody>
              ${rows.map(draw)}
            </tbody>
          </table>
        </div>
      `;
}
