import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import { send } from '../../../client/transport.js';
import type { PublicJwk } from '../../../contract/access-token.js';
import type { Overview } from '../../../contract/administration.js';
import { Query } from '../../kit/query.js';
import { formatLocale } from '../../kit/relative-time.js';
import '../../kit/secret-element.js';
import { translate } from '../../kit/translate.js';
import { AdminElement } from '../admin-element.js';
import { chart, chartStyles } from './chart.js';
import { msg } from '../../kit/texts.js';

const styles = css`
  .figures {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(130px, 1fr));
    gap: var(--_3);
  }

  .figures div {
    padding: var(--_3) var(--_4);
    border: 1px solid var(--_line);
    border-radius: calc(var(--_radius) * 1.5);
  }

  .figures dd {
    font-size: var(--_text-xl);
    font-weight: 650;
  }

  .share {
    display: grid;
    grid-template-columns: 130px minmax(0, 1fr) 44px;
    align-items: center;
    gap: var(--_3);
  }

  .share :last-child {
    text-align: end;
  }
`;

/** The tenant's figures, and what a developer copies to integrate it. */
export class OverviewElement extends AdminElement {
  static override styles: CSSResultGroup = [AdminElement.styles, chartStyles, styles];

  readonly #overview = this.query<Overview>(
    () => `${this.merchantPath}/overview?utcOffset=${-new Date().getTimezoneOffset()}`,
  );
  readonly #publicKey = new Query(this, () =>
    send<PublicJwk>(this.client, `/../../t/${this.client.site.slug}/public_key.json`, { cache: 'no-cache' }),
  );

  protected renderFor(): TemplateResult {
    return html`
      <div class="parts">
        ${this.renderSection({ title: msg('The last 30 days'), body: this.#overview.render((overview) => this.#renderFigures(overview)) })}
        ${this.#overview.value && this.renderSection({ title: msg('Members by second factor'), body: this.#renderShares(this.#overview.value) })}
        ${this.renderSection({ title: msg('Add it to your site'), body: this.#renderSnippets() })}
      </div>
    `;
  }

  #renderFigures({ members, withSecondFactor, days }: Overview): TemplateResult {
    const locale = formatLocale(this.client);
    const total = (name: 'signIns' | 'failures') =>
      days.reduce((sum, day) => sum + day[name], 0).toLocaleString(locale);

    const figures = [
      [msg('Members'), members.toLocaleString(locale)],
      [msg('With a second factor'), this.#percent(withSecondFactor, members)],
      [msg('Sign-ins'), total('signIns')],
      [msg('Failed sign-ins'), total('failures')],
    ];

    return html`
      <dl class="figures">
        ${figures.map(
          ([name, value]) =>
            html`<div>
              <dt class="hint">${name}</dt>
              <dd>${value}</dd>
            </div>`,
        )}
      </dl>
      ${chart(days, locale)}
    `;
  }

  #renderShares({ methods, members: all }: Overview): TemplateResult[] {
    return methods.map(({ label, members }) => {
      const name = translate(this.client, label);

      return html`
        <p class="share">
          <span>${name}</span>
          <progress aria-label=${name} max=${all || 1} value=${members}></progress>
          <span class="muted" title=${members}>${this.#percent(members, all)}</span>
        </p>
      `;
    });
  }

  #renderSnippets(): TemplateResult {
    const { baseUrl, slug } = this.client.site;
    const server = baseUrl.replace(/\/api\/v1$/, '');
    const snippet = (value: string, fileName = '') =>
      html`<ailita-secret snippet .values=${[value]} .fileName=${fileName}></ailita-secret>`;

    return html`
      <h4>${msg('The script tag, for every page')}</h4>
      ${snippet(`<script defer src="${server}/t/${slug}/ailita.js"></script>`)}
      <h4>${msg('The public key, with which your back end checks tokens')}</h4>
      ${this.#publicKey.render((key) => snippet(JSON.stringify(key), 'public_key.json'))}
      <h4>${msg('The types, for TypeScript')}</h4>
      ${snippet(`curl -O ${server}/ailita.d.ts`)}
    `;
  }

  #percent(part: number, whole: number): string {
    return (part / (whole || 1)).toLocaleString(formatLocale(this.client), { style: 'percent' });
  }
}
