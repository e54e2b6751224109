import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import express from 'express';

const MODULES = { 18: 'e2e/testing/react-18/node_modules', 19: 'node_modules' };

const BROWSER = `
  import { init } from 'ailita';
  import ReactDOM from 'react-dom';
  import { hydrateRoot } from 'react-dom/client';
  import { App } from './react-app.tsx';

  window.init = init;
  window.heard = [];
  window.hydrate = (props) => void hydrateRoot(document.querySelector('#app'), <App {...props} />);
  window.renderLegacy = (props) => void ReactDOM.render(<App {...props} />, document.querySelector('#app'));
`;

const SERVER = `
  import { renderToString } from 'react-dom/server';
  import { App } from './react-app.tsx';

  export { version } from 'react';

  export function render(props) {
    const { error } = console;

    console.error = (warning) => { throw new Error(warning); };

    try {
      return renderToString(<App {...props} />);
    } finally {
      console.error = error;
    }
  }
`;

/** Bundles the built package with React's development build, for a browser and for a server. */
export async function bundleApp(version, folder) {
  // Playwright compiles whatever is required from outside a node_modules, which for all of React takes very long.
  const serverFile = join(folder, 'node_modules/server.cjs');

  const bundle = (contents, options) =>
    build({
      stdin: { contents, loader: 'tsx', resolveDir: import.meta.dirname },
      bundle: true,
      jsx: 'automatic',
      tsconfigRaw: {},
      define: { 'process.env.NODE_ENV': '"development"' },
      alias: { react: resolve(MODULES[version], 'react'), 'react-dom': resolve(MODULES[version], 'react-dom') },
      ...options,
    });

  const [{ metafile }] = await Promise.all([
    bundle(BROWSER, { format: 'esm', splitting: true, metafile: true, outdir: join(folder, 'browser') }),
    bundle(SERVER, { platform: 'node', outfile: serverFile }),
  ]);

  return { folder, metafile, ...createRequire(import.meta.url)(serverFile) };
}

/** Serves one scene of the app, rendered on the server. `open` loads it, and `hydrate` or `renderLegacy` brings it to life. */
export function serveApp({ page, site, server }, app, scene, settings = {}) {
  const props = { baseUrl: `${server.url}/api/v1`, scene, ...settings };

  site.app.use('/app', express.static(join(app.folder, 'browser')));

  site.app.get('/react', (_request, response) => {
    response.send(`<!doctype html>
      <html lang="en">
        <head><link rel="icon" href="/icon" />${site.head}<script type="module" src="/app/stdin.js"></script></head>
        <body><div id="app">${app.render(props)}</div></body>
      </html>`);
  });

  return {
    open: () => page.goto(`${site.url}/react`),
    hydrate: () => page.evaluate((given) => window.hydrate(given), props),
    renderLegacy: () => page.evaluate((given) => window.renderLegacy(given), props),
  };
}
