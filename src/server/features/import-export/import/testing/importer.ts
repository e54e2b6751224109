import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const samplePath = (name) => join(import.meta.dirname, 'samples', name);
export const sample = (name) => readFileSync(samplePath(name), 'utf8');
export const linesOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** A JSON list that breaks off after this many members. */
export function listCutShort(count) {
  const entry = (_, index) => `{"user_id":"${index}","email":"m${index}@example.com"},`;

  return `[${Array.from({ length: count }, entry).join('')}`;
}

/** Imports into this tenant over HTTP, with an admin key. */
export async function importerFor(tenant) {
  const key = await tenant.backEnd();

  async function upload(body, { dryRun = false, hashConfig, encoding } = {}) {
    const headers = {
      'X-Api-Key': key.apiKey,
      'Content-Type': 'application/octet-stream',
      ...(hashConfig && { 'X-Hash-Config': btoa(hashConfig) }),
    };

    const files = Array.isArray(body) ? body.map((file) => Buffer.from(file)) : undefined;
    const query = new URLSearchParams({
      dryRun,
      ...(encoding && { encoding }),
      ...(files && { sizes: files.map(({ length }) => length).join() }),
    });

    return tenant.server.request('POST', `/users/import?${query}`, {
      body: files ? Buffer.concat(files) : body,
      headers,
    });
  }

  return {
    key,
    upload,

    async run(body, options) {
      const reply = await upload(body, options);

      if (reply.status !== 200) {
        throw new Error(reply.body.message);
      }

      return linesOf(reply.body).at(-1).report;
    },

    member: async (email) => (await key('GET', `/users?email=${email}`)).body.items[0],
    members: async () =>
      (await key('GET', '/users?limit=200')).body.items.sort((a, b) => a.email.localeCompare(b.email)),
  };
}
