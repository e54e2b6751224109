import { html, type TemplateResult } from 'lit';
import type { ImportProgress, ImportReport, ImportWarning } from '../../../contract/import.js';
import { msg, str } from '../../kit/texts.js';
import { facts } from '../pieces.js';
import { shown } from '../shown-name.js';

const ERRORS_SHOWN = 100;

export function importReport(report: ImportReport, isPreview: boolean, locale: string | undefined): TemplateResult {
  const { format, imported, skipped, errors, errorCount, preview, roles, unverified, ignoredColumns } = report;
  const number = (value: number) => value.toLocaleString(locale);

  const people = preview.map(({ email, firstName, lastName, hasPassword, hasTotp }) => [
    `${email} ${firstName || lastName ? `(${`${firstName} ${lastName}`.trim()})` : ''}`,
    [hasPassword ? msg('Password') : msg('No password'), ...(hasTotp ? [msg('Authenticator app')] : [])].join(', '),
  ]);

  // A server of an earlier release sends no warnings.
  const { warnings = [], warningCount = 0 } = report;
  const [problems, losses] = [listed(errors), listed(warnings)];

  return html`
    <div role="status">
      ${facts([
        [msg('Format'), format],
        [isPreview ? msg('Will be imported') : msg('Imported'), number(imported)],
        [msg('Stopped at row'), report.stoppedAtRow && placeOf(report.stoppedInFile, report.stoppedAtRow)],
        [msg('Skipped'), number(skipped)],
        [msg('Rows with a problem'), number(errorCount)],
        [msg('Warnings'), warningCount > 0 && number(warningCount)],
        [msg('Earlier members who get their external id'), report.externalIdsSet && number(report.externalIdsSet)],
        [msg('Roles given'), roles.map(({ name, members }) => `${shown(name)}: ${number(members)}`).join(', ')],
        [msg('Columns that are not read'), ignoredColumns?.join(', ')],
        [
          msg('Only invited'),
          report.invited && msg(str`${number(report.invited)}. Their old links do not work here, so resend them.`),
        ],
        [
          msg('Unverified addresses'),
          unverified > 0 &&
            msg(str`${number(unverified)}. They keep their password and factors only by signing in with it.`),
        ],
      ])}
    </div>
    ${table([warningCount > losses.length ? msg(str`The first ${losses.length} warnings`) : msg('Warning'), msg('Row')], losses)}
    ${isPreview ? table([msg('The first members'), msg('Brings')], people) : undefined}
    ${table([errorCount > problems.length ? msg(str`The first ${problems.length} problems`) : msg('Problem'), msg('Row')], problems)}
  `;
}

function listed(lines: ImportWarning[]): string[][] {
  return lines.slice(0, ERRORS_SHOWN).map(({ file, row, message }) => [message, placeOf(file, row) || msg('All')]);
}

function placeOf(file: string | undefined, row: number | undefined): string {
  return [file, row].filter(Boolean).join(': ');
}

/** All that is known of an import whose connection broke before the report came. */
export function lastProgress({ imported = 0, nextRow }: ImportProgress, locale: string | undefined): TemplateResult {
  return html`
    <div role="status">
      ${facts([
        [msg('Imported'), msg(str`At least ${imported.toLocaleString(locale)}`)],
        [msg('Last seen at row'), nextRow],
      ])}
    </div>
  `;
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
