import { once } from 'node:events';
import express from 'express';

/** A customer's page on localhost, and a static host on 127.0.0.1 that has a copy of a build's `dist/cdn/`. */
export async function startSite(cdnFolder) {
  const setHeaders = (response) => response.set('Access-Control-Allow-Origin', '*');
  const site = { scriptTag: '' };

  const pages = express().get('/', (_request, response) =>
    response.send(`<!doctype html>
      <html lang="en">
        <head>
          <meta charset="utf-8" />
          <title>Host</title>
          ${site.scriptTag}
        </head>
        <body>
          <button onclick="window.opened = ailita.openLoginModal()">Open</button>
        </body>
      </html>`),
  );

  const files = express().use(express.static(cdnFolder, { setHeaders }));
  const listeners = [pages, files].map((app) => app.listen(0, '127.0.0.1'));

  await Promise.all(listeners.map((listener) => once(listener, 'listening')));

  return Object.assign(site, {
    url: `http://localhost:${listeners[0].address().port}`,
    staticUrl: `http://127.0.0.1:${listeners[1].address().port}`,
    close: () => listeners.forEach((listener) => listener.close().closeAllConnections()),
  });
}
