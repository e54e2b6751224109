import { html, nothing, type TemplateResult } from 'lit';
import type { Choice } from '../../kit/controls.js';
import { fieldError } from '../../kit/field.js';
import { msg } from '../../kit/texts.js';

export function filesField(error: string | undefined): TemplateResult {
  return html`
    <div class="field" part="field">
      <label for="file" part="label">${msg('File')}</label>
      <div class="control">
        <input
          id="file"
          name="file"
          part="input"
          type="file"
          multiple
          aria-invalid=${error ? 'true' : nothing}
          aria-describedby="file-error file-hint"
        />
      </div>
      ${fieldError('file', error)}
      <div id="file-hint" class="hint">
        ${msg('CSV, Excel or JSON, also from Auth.js. From Auth0, choose both the profiles and the password hashes.')}
      </div>
    </div>
  `;
}

/** The code pages in which spreadsheets save CSV. */
export function encodingChoices(): Choice[] {
  return [
    ['', msg('Automatic')],
    ['utf-8', 'UTF-8'],
    ['windows-1256', msg('Arabic (Windows-1256)')],
    ['windows-1257', msg('Baltic (Windows-1257)')],
    ['windows-1250', msg('Central European (Windows-1250)')],
    ['gb18030', msg('Chinese, simplified (GB 18030)')],
    ['big5', msg('Chinese, traditional (Big5)')],
    ['windows-1251', msg('Cyrillic (Windows-1251)')],
    ['windows-1253', msg('Greek (Windows-1253)')],
    ['windows-1255', msg('Hebrew (Windows-1255)')],
    ['shift_jis', msg('Japanese (Shift JIS)')],
    ['euc-kr', msg('Korean (EUC-KR)')],
    ['windows-874', msg('Thai (Windows-874)')],
    ['windows-1254', msg('Turkish (Windows-1254)')],
    ['windows-1258', msg('Vietnamese (Windows-1258)')],
    ['cp850', msg('Western (DOS)')],
    ['macintosh', msg('Western (Mac)')],
    ['windows-1252', msg('Western (Windows-1252)')],
  ];
}

/** For a body that is these files, one after the other. */
export function importQuery(files: File[], encoding: string, isPreview: boolean): URLSearchParams {
  return new URLSearchParams({
    dryRun: String(isPreview),
    ...(encoding && { encoding }),
    ...(files.length > 1 && {
      sizes: files.map(({ size }) => size).join(),
      names: files.map(({ name }) => name.slice(-60)).join('/'),
    }),
  });
}
