import { once } from 'node:events';
import { requireAuth } from 'ailita/verify';
import express from 'express';

/** Keeps every event in `window.events`, with what the page could see of its state at that moment. */
const RECORDER = `
  window.events = [];

  for (const name of ['AUTH_STATE_CHANGED', 'TOKEN_REFRESHED', 'TOKEN_EXPIRED', 'ERROR']) {
    window.ailita?.on(name, (payload) => events.push({ name, ...payload, hasToken: ailita.token.hasToken() }));
  }

  document.querySelector('#open').onclick = () => (window.opened = ailita.openLoginModal(window.modalOptions));
`;

/** A customer's site: one page with the script tag, and an API. It is on localhost and ailita on 127.0.0.1, another site. */
export class HostSite {
  head = '';
  headers = {};
  /** What reached the API. */
  calls = [];
  /** Tokens that the API turns away. */
  refusedTokens = new Set();

  static async start(server) {
    const site = new HostSite();

    site.app = express();
    site.listener = site.app.listen(0, '127.0.0.1');
    await once(site.listener, 'listening');

    site.port = site.listener.address().port;
    site.url = `http://localhost:${site.port}`;
    site.tenant = await server.createTenant({ slug: 'acme', origins: [site.url] });
    site.scriptTag = `<script defer src="${site.tenant.issuer}/ailita.js"></script>`;
    site.#addRoutes(server);

    return site;
  }

  get html() {
    return `<!doctype html>
      <html lang="en">
        <head>
          <meta charset="utf-8" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <title>Host</title>
          <link rel="icon" href="/icon" />
          ${this.head} ${this.scriptTag}
          <script defer src="/recorder.js"></script>
        </head>
        <body><main><h1>Host</h1><button id="open">Open</button></main></body>
      </html>`;
  }

  close() {
    this.listener.close().closeAllConnections();
  }

  #addRoutes(server) {
    const record = (request, response, next) => {
      const token = request.headers.authorization?.replace('Bearer ', '');

      this.calls.push({ token, body: request.body });
      response.set({ 'Access-Control-Allow-Origin': '*', 'Access-Control-Allow-Headers': 'Authorization' });

      return this.refusedTokens.has(token) ? response.sendStatus(401) : next();
    };

    this.app.get('/', (_request, response) => response.set(this.headers).send(this.html));
    this.app.get('/icon', (_request, response) => response.sendStatus(204));
    this.app.get('/recorder.js', (_request, response) => response.type('js').send(RECORDER));
    this.app.all('/api/public', record, (_request, response) => response.json({}));

    this.app.all(
      '/api/echo',
      express.text(),
      record,
      requireAuth({ issuer: this.tenant.issuer, now: server.clock.now }),
      (request, response) => response.json({ memberId: request.auth.sub, body: request.body }),
    );
  }
}
