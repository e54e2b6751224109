import { html } from 'hono/html';
import { INBOX_PATH, type ReceivedEmail } from '../../core/dev-inbox/dev-inbox.js';
import { ApiError } from '../../platform/http/api-error.js';
import type { HttpContext } from '../../platform/http/context.js';
import type { Page } from '../../platform/http/page.js';
import { isLoopbackHost } from '../../platform/network/ip-address.js';
import type { Services } from '../../platform/services.js';

const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "default-src 'self'; frame-ancestors 'none'",
};

/** The development inbox, as a page and as JSON. It has no CORS headers: other sites must not read its codes. */
export function inboxPages({ devInbox: inbox }: Services): Page[] {
  if (!inbox) {
    return [];
  }

  return [
    {
      path: `${INBOX_PATH}.json`,
      guard: requireLocalhost,
      handle: (context) => context.json(inbox.messages, 200, HEADERS),
    },
    {
      path: INBOX_PATH,
      guard: requireLocalhost,
      handle: (context) => context.html(renderInbox(inbox.messages), 200, HEADERS),
    },
  ];
}

/** A site that points its own name at 127.0.0.1 would otherwise count as the same origin. */
function requireLocalhost(context: HttpContext): void {
  if (!isLoopbackHost(new URL(context.req.url).hostname)) {
    throw new ApiError('forbidden', 'The development inbox answers on localhost only.');
  }
}

function renderInbox(messages: ReceivedEmail[]) {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>Development inbox</title>
        <link rel="stylesheet" href="../pages.css" />
        <script defer src="../inbox.js"></script>
      </head>
      <body>
        <main class="inbox">
          <h1>Development inbox</h1>
          <p class="muted">Mail from this server arrives here as it is sent, the newest first.</p>
          <div id="messages" aria-live="polite">
            ${messages.map(renderMessage)}
            ${messages.length === 0 && html`<p class="card muted">No mail yet. Sign up, and your code appears here.</p>`}
          </div>
        </main>
      </body>
    </html>`;
}

function renderMessage({ subject, to, text, html: isEmail, receivedAt }: ReceivedEmail) {
  // An email's first and last paragraphs repeat its subject and its sender.
  const paragraphs = isEmail ? text.trim().split('\n\n').slice(1, -1) : [text];

  return html`
    <article class="card">
      <h2>${subject}</h2>
      <p class="muted">
        To ${to} at <time datetime="${receivedAt}">${new Date(receivedAt).toLocaleTimeString()}</time>
      </p>
      ${paragraphs.map(renderParagraph)}
    </article>
  `;
}

function renderParagraph(text: string) {
  return /^https?:\/\/\S+$/.test(text)
    ? html`<p><a href="${text}">${text}</a></p>`
    : html`<p class="${/^\d+$/.test(text) ? 'code' : ''}">${text}</p>`;
}
