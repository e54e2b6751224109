import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** The example in the manual, as it stands there: its config module in a file, and its browser part. */
export function documentedFactor(folder) {
  const blocks = [...readFileSync('docs/custom-factors.md', 'utf8').matchAll(/^```js\n([^]*?)^```/gm)].map(
    ([, code]) => code,
  );
  const configFile = join(folder, 'ailita.config.mjs');

  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules', 'ailita'));
  writeFileSync(configFile, blocks[0]);

  return { configFile, browserPart: blocks[1] };
}

/** The push service that the example talks to. `decide` is what the person does on their phone. */
export function pushService() {
  const service = { decision: 'pending' };

  service.answer = ({ method, url }) => {
    if (method === 'POST' && url.startsWith('/devices/unknown')) {
      return { status: 404 };
    }

    return { json: method === 'GET' ? { decision: service.decision } : { id: 'request-1' } };
  };

  return service;
}
