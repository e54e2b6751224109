import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { brotliCompressSync } from 'node:zlib';

const script = (path) => ({
  headers: { 'Content-Type': 'text/javascript', 'Content-Encoding': 'br' },
  body: brotliCompressSync(readFileSync(new URL(`../node_modules/${path}`, import.meta.url))),
});

const json = (value) => ({ headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(value) });

/** Hanko's own server begins with a step that asks what the browser can do. Leaving it out spares Hanko a round trip. */
const HANKO_LOGIN = {
  name: 'login_init',
  status: 200,
  csrf_token: 'token',
  payload: {},
  actions: {
    continue_with_login_identifier: {
      action: 'continue_with_login_identifier',
      href: '/login?action=continue_with_login_identifier',
      description: '',
      inputs: { email: { name: 'email', type: 'email', required: true } },
    },
  },
};

const NETLIFY_SETTINGS = { external: { email: true }, disable_signup: false, autoconfirm: false };

/** For each, what a page needs to have it loaded, and what then shows its sign-in form. */
function contendersOf(ailitaUrl, peersUrl) {
  return {
    'A bare input': { loaded: '', shown: '<input type="email" />' },

    ailita: {
      loaded: `<script defer src="${ailitaUrl}/t/bench/ailita.js"></script>`,
      shown: `<script type="module">ailita.openLoginModal()</script>`,
    },

    'Hanko Elements': {
      loaded: `<script type="module">import { register } from '${peersUrl}/hanko.js'; register('${peersUrl}');</script>`,
      shown: '<hanko-auth></hanko-auth>',
    },

    'Netlify Identity': {
      loaded: `<script defer src="${peersUrl}/netlify.js"></script>`,
      shown: `<script type="module">netlifyIdentity.open('login')</script>`,
    },
  };
}

/** Answers these paths from memory. More can be added to `files` later. */
export async function serve(files) {
  const server = createServer((request, response) => {
    const file = files[request.url.split('?')[0]];

    response.writeHead(file ? 200 : 404, {
      ...file?.headers,
      'Access-Control-Allow-Origin': request.headers.origin ?? '*',
      'Access-Control-Allow-Credentials': 'true',
      'Access-Control-Allow-Headers': request.headers['access-control-request-headers'] ?? '',
    });

    response.end(request.method === 'OPTIONS' ? undefined : file?.body);
  });

  await once(server.listen(0, '127.0.0.1'), 'listening');

  return { port: server.address().port, stop: () => server.close().closeAllConnections() };
}

/** A site with two pages for each contender, and another that stands in for the peers' servers. */
export async function startSites(ailitaUrl) {
  const peers = await serve({
    '/hanko.js': script('@teamhanko/hanko-elements/dist/elements.js'),
    '/netlify.js': script('netlify-identity-widget/build/netlify-identity-widget.js'),
    '/sessions/validate': json({ is_valid: false }),
    '/login': json(HANKO_LOGIN),
  });

  // Netlify's API is on the site's own origin, where it needs no preflight.
  const files = { '/.netlify/identity/settings': json(NETLIFY_SETTINGS) };
  const site = await serve(files);

  // On plain localhost, Netlify's widget shows settings for developers.
  const url = `http://site.localhost:${site.port}`;

  function addPage(markup) {
    const path = `/${Object.keys(files).length}`;
    const body = `<!doctype html><html lang="en"><title>Site</title><link rel="icon" href="data:,"><body>${markup}`;

    files[path] = { headers: { 'Content-Type': 'text/html; charset=utf-8' }, body };

    return url + path;
  }

  const pages = Object.entries(contendersOf(ailitaUrl, `http://127.0.0.1:${peers.port}`)).map(
    ([name, { loaded, shown }]) => ({ name, loadedUrl: addPage(loaded), shownUrl: addPage(loaded + shown) }),
  );

  return { url, pages, stop: () => [peers, site].forEach(({ stop }) => stop()) };
}
