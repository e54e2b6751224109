import { build } from 'esbuild';

const bundles = new Map();

/** Puts a script from this folder on the site's page, after ailita's, with the real libraries that it imports. */
export async function addHostScript(site, name) {
  const options = {
    entryPoints: [`e2e/testing/hosts/${name}`],
    bundle: true,
    write: false,
    jsx: 'automatic',
    define: { 'process.env.NODE_ENV': '"production"' },
  };

  bundles.set(name, bundles.get(name) ?? (await build(options)).outputFiles[0].text);
  site.app.get('/host.js', (_request, response) => response.type('js').send(bundles.get(name)));
  site.scriptTag += '<script defer src="/host.js"></script>';
}
