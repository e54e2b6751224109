import { html } from 'hono/html';
import type { Tenant } from '../../core/tenants/tenant.js';

export const HOSTED_PAGE_HEADERS = {
  'Content-Security-Policy': "default-src 'self'; img-src * data:; base-uri 'none'; frame-ancestors 'none'",
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-cache',
  Vary: 'Accept-Language',
};

/** A tenant's own page: for administration, and for emailed links unless it has named another. Its `lang` is for the modals. */
export function renderHostedPage({ name, settings }: Tenant, language = 'en') {
  return html`<!doctype html>
    <html lang="${language}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="robots" content="noindex" />
        <title>${name}</title>
        <link rel="icon" href="${settings.logoUrl || 'data:,'}" />
        <link rel="stylesheet" href="pages.css" />
        <script defer src="ailita.js"></script>
        <script defer src="hosted.js"></script>
      </head>
      <body>
        <main class="card hosted" lang="en">
          ${settings.logoUrl && html`<img src="${settings.logoUrl}" alt="" height="40" />`}
          <h1>${name}</h1>
          <p id="status" class="muted" role="status">Loading…</p>
          <button id="admin" type="button" hidden>Administration</button>
          <button id="action" type="button" hidden></button>
          <button id="sign-out" type="button" hidden>Sign out</button>
        </main>
      </body>
    </html>`;
}
