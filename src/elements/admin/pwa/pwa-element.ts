import { html, type TemplateResult } from 'lit';
import type { PwaKit } from '../../../contract/pwa.js';
import { PARTS } from '../../kit/controls-element.js';
import { msg } from '../../kit/texts.js';
import { AdminElement } from '../admin-element.js';

/**
 * The PWA kit: the app's details with a preview, its images, its cache rules, and the two lines that a site needs.
 *
 * @fires ailita-success - Something was saved. `detail` is the kit.
 * @fires ailita-error - A call failed.
 */
export class MerchantPwaElement extends AdminElement {
  readonly #kit = this.query<PwaKit>(() => `${this.merchantPath}/pwa`);

  protected renderFor(): unknown {
    return this.#kit.render(
      (kit) => html`
        <div class="parts">
          <ailita-pwa-images .kit=${kit} exportparts=${PARTS}></ailita-pwa-images>
          <ailita-pwa-details .kit=${kit} exportparts=${PARTS}></ailita-pwa-details>
          <ailita-pwa-rules .kit=${kit} exportparts=${PARTS}></ailita-pwa-rules>
          ${this.#renderLines(kit)}
        </div>
      `,
    );
  }

  #renderLines({ manifestUrl, workerUrl }: PwaKit): TemplateResult {
    const link = `<link rel="manifest" href="${manifestUrl}">`;

    return this.renderSection({
      title: msg('On your site'),
      description: msg('Only a page with this link gets the service worker.'),
      body: [
        snippet(msg('In the head of each page, beside the script tag'), link),
        snippet(msg('As sw.js, at the top of the scope'), `importScripts('${workerUrl}');`),
      ],
    });
  }
}

function snippet(place: string, code: string): TemplateResult {
  return html`<div>
    <p class="hint">${place}</p>
    <pre>${code}</pre>
  </div>`;
}
