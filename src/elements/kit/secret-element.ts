import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { AilitaElement } from './ailita-element.js';
import { button, buttonStyles } from './button.js';
import { define } from './define.js';
import { download } from './download.js';
import { CHECK } from './icons.js';
import { COPY, DOWNLOAD } from './more-icons.js';
import { msg } from './texts.js';

const styles = css`
  .stack {
    gap: var(--_2);
  }

  .values {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(125px, 1fr));
    gap: var(--_1) var(--_2);
    padding: var(--_3);
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
    background: var(--_tint);
    text-align: center;
  }

  code {
    font:
      var(--_text-m) / 1.6 ui-monospace,
      Menlo,
      Consolas,
      monospace;
    overflow-wrap: anywhere;
  }

  .buttons {
    display: flex;
    gap: var(--_2);
  }

  button {
    flex: 1;
  }

  :host([snippet]) .values {
    text-align: start;
  }

  :host([snippet]) .buttons {
    justify-content: end;
  }

  :host([snippet]) button {
    flex: none;
  }
`;

/** Shows secrets that are shown once, with a way to copy them and, given a file name, to download them. */
export class SecretElement extends AilitaElement {
  static override styles: CSSResultGroup = [AilitaElement.styles, buttonStyles, styles];

  @property({ attribute: false }) values: string[] = [];
  @property({ attribute: false }) fileName = '';

  @state() private isCopied = false;

  override render(): TemplateResult {
    const save = () => download(this.renderRoot, this.fileName, `${this.values.join('\n')}\n`);

    return html`
      <div class="stack">
        <div class="values" dir="ltr" translate="no">${this.values.map((value) => html`<code>${value}</code>`)}</div>
        <div class="buttons">
          ${button({
            kind: 'secondary',
            label: this.isCopied ? msg('Copied') : msg('Copy'),
            icon: this.isCopied ? CHECK : COPY,
            onClick: () => this.#copy(),
          })}
          ${this.fileName && button({ kind: 'secondary', label: msg('Download'), icon: DOWNLOAD, onClick: save })}
        </div>
      </div>
      <p class="unseen" role="status">${this.isCopied ? msg('Copied to the clipboard.') : undefined}</p>
    `;
  }

  /** Where the clipboard is closed to scripts, the text is selected for the person to copy. */
  async #copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.values.join('\n'));
      this.isCopied = true;
    } catch {
      getSelection()?.selectAllChildren(this.renderRoot.querySelector('.values') ?? this);
    }
  }
}

define('ailita-secret', SecretElement);
