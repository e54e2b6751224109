import fc from 'fast-check';
import { expect, test } from '../testing/fixtures.js';
import { fromSchema, mangled } from '../testing/from-schema.js';
import { furnishTenant } from '../testing/furnished-tenant.js';
import { awkwardText, awkwardValue, checkProperty, weighted, WITH_EFFORT } from '../testing/properties.js';
import { startStandIn } from '../testing/stand-in.js';
import { PAGE } from '../testing/test-factors.js';
import { API_ROUTES } from './features.js';

const GROUPS = ['/auth', '/users/me', '/users', '/merchants', '/'];

const groupOf = (path) => GROUPS.find((group) => path.startsWith(group));
const asText = (value) => (typeof value === 'string' ? value : JSON.stringify(value ?? null));
const inUrl = (value) => encodeURIComponent(asText(value).toWellFormed());
const asForm = (fields) =>
  Object.entries(fields ?? {})
    .flatMap(([name, value]) => (value === undefined ? [] : `${inUrl(name)}=${inUrl(value)}`))
    .join('&');

/** Deletions come last, the longest path first, so that the others find something to act on. */
function operationsIn(document, group) {
  const rank = ({ method, path }) => (method === 'delete' ? 1 / path.length : 0);

  return Object.entries(document.paths)
    .filter(([path]) => groupOf(path) === group)
    .flatMap(([path, methods]) => Object.entries(methods).map(([method, rest]) => ({ ...rest, path, method })))
    .sort((first, second) => rank(first) - rank(second));
}

/** A challenge's routes are open to anyone, and lead to every method. */
function runsFor({ path, requestBody, parameters = [] }) {
  if (path.startsWith('/challenges')) {
    return 60;
  }

  return requestBody ? 20 : Math.min(1 + 5 * parameters.length, 20);
}

async function requestsFor({ path, parameters = [], requestBody }, { known, idsAfter }) {
  const [type, content] = Object.entries(requestBody?.content ?? {})[0] ?? [];
  const inQuery = parameters.filter((parameter) => parameter.in === 'query');
  const fieldsOf = (schema) => mangled(fromSchema(schema, known), Object.keys(schema.properties ?? {}));
  // What a factor takes is its own affair, and so not in the document.
  const passkey = content?.schema.additionalProperties && {
    properties: { ...content.schema.properties, credential: {} },
  };
  const segments = [];

  for (const [index, segment] of path.split('/').entries()) {
    const ids = segment.startsWith('{') && (await idsAfter(path.split('/')[index - 1], path));

    segments.push(ids ? weighted([3, fc.constantFrom(...ids)], [1, awkwardText]).map(inUrl) : fc.constant(segment));
  }

  return fc.record({
    path: fc.tuple(...segments).map((parts) => parts.join('/')),
    query: fieldsOf({
      type: 'object',
      properties: Object.fromEntries(inQuery.map(({ name, schema }) => [name, schema])),
      required: inQuery.filter(({ required }) => required).map(({ name }) => name),
    }).map((query) => (inQuery.length > 0 ? asForm(query) : '')),
    type: fc.constant(type),
    body: content
      ? weighted([12, fieldsOf({ ...content.schema, ...passkey })], [1, awkwardValue])
      : fc.constant(undefined),
    cutAt: fc.oneof({ weight: 15, arbitrary: fc.constant(undefined) }, fc.nat(40)),
    prefersKey: weighted([3, fc.constant(true)], [1, fc.constant(false)]),
  });
}

/** Whatever could be read as a URL becomes a path on the stand-in, so that the server has nowhere else to call. */
function confinedTo(standInUrl) {
  return (name, value) =>
    /url$/i.test(name) && typeof value === 'string' && value.includes(':') ? `${standInUrl}/${value}` : value;
}

async function send({ tenant, device, apiKey }, operation, request, standInUrl) {
  const { path, query, type, body, cutAt, prefersKey } = request;
  const takes = (credential) => operation.security.some((set) => credential in set);
  const usesKey = takes('apiKey') && (prefersKey || !takes('accessToken'));
  const text = type?.includes('form') ? asForm(body) : JSON.stringify(body, confinedTo(standInUrl));

  return tenant.server.request(operation.method.toUpperCase(), `${path}?${query}`, {
    body: text?.slice(0, cutAt),
    token: usesKey ? undefined : device.token,
    headers: {
      Connection: 'keep-alive',
      ...tenant.headers,
      ...(usesKey ? { 'X-Api-Key': apiKey } : PAGE),
      ...(type && { 'Content-Type': type }),
      ...(takes('dpopProof') && { DPoP: await device.proof() }),
    },
  });
}

test.for(GROUPS)(
  'no request made from the OpenAPI document, whole or mangled, gets a 500: %s',
  WITH_EFFORT,
  async (group, { server, onTestFinished }) => {
    const standIn = await startStandIn(onTestFinished);

    await server.restart({ AILITA_WEBHOOK_ALLOW_PRIVATE: 'true' });

    const operations = operationsIn((await server.request('GET', '/openapi.json')).body, group);
    const served = new Set();
    let world;

    expect(operations).toHaveLength(API_ROUTES.filter(({ path }) => groupOf(path) === group).length);

    for (const operation of operations) {
      const name = `${operation.method} ${operation.path}`;

      world ??= await furnishTenant(server, standIn.url);

      // A request changes what the next one finds, so a failure is reported as it is, and not shrunk.
      await checkProperty(
        await requestsFor(operation, world),
        async (request) => {
          const { status, body } = await send(world, operation, request, standIn.url);

          expect(status, `${name}: ${server.logLines.findLast((line) => line.includes('"err"'))}`).toBeLessThan(500);

          if (status < 400) {
            served.add(name);
          } else {
            expect(body).toMatchObject({ error: expect.any(String), message: expect.any(String) });
          }
        },
        { runs: runsFor(operation), salt: name, endOnFailure: true },
      );

      if (name === 'patch /merchants/{id}' || (await world.device.request('GET', '/users/me')).status !== 200) {
        world = undefined;
      }
    }

    // Requests that were all turned away at the door would show nothing.
    expect(served.size).toBeGreaterThan(operations.length / 2);
    expect(server.logLines.filter((line) => /"(request|import) failed"/.test(line))).toEqual([]);
  },
);

test("the OpenAPI document's patterns and choices admit what the server does", async ({ server }) => {
  const document = (await server.request('GET', '/openapi.json')).body;
  const fieldsOf = (path, method) =>
    document.paths[path][method].requestBody.content['application/json'].schema.properties;

  // JSON Schema has no flags: one that is written into a pattern makes it match nothing.
  expect(JSON.stringify(document).match(/"pattern":"[^"]*\/[a-z]+"/g)).toBeNull();
  expect('#4F46e5').toMatch(new RegExp(fieldsOf('/merchants/{id}', 'patch').primaryColor.pattern));
  expect(fieldsOf('/roles/{id}/permissions/{resourceKey}', 'put').read.enum).toEqual([0, 1, 2, null]);
});
