import { isDeepStrictEqual } from 'node:util';
import { apiCompare } from 'api-smart-diff';
import { comparable } from './openapi-document.js';
import { problemOf } from './openapi-rules.js';

/** @import { OpenApi } from './openapi-document.js' */

/** Steps of a path that say nothing in the name of a break. */
const FILLER = ['paths', 'content', 'application/json', 'schema'];

/**
 * api-smart-diff pairs the routes, parameters and schemas of two documents, and finds what differs.
 *
 * @param {OpenApi} released
 * @param {OpenApi} current
 * @returns {string[]} The name of each break.
 */
export function compareOpenApi(released, current) {
  const [before, after] = [comparable(released), comparable(current)];

  // The tool takes seconds for a whole document, and most routes do not change.
  for (const path of Object.keys(after.paths)) {
    if (!before.paths[path] || isDeepStrictEqual(before.paths[path], after.paths[path])) {
      delete before.paths[path];
      delete after.paths[path];
    }
  }

  const { diffs } = apiCompare(before, after);

  const changes = diffs.flatMap((diff) => {
    const problem = problemOf(diff);

    return problem ? [`${nameOf(diff, before)} ${problem}`] : [];
  });

  // A generated client has a type for each of these.
  const lostSchemas = Object.keys(released.components.schemas).filter((name) => !current.components.schemas[name]);

  return [...changes, ...lostSchemas.map((name) => `the schema ${name} is removed`)];
}

/**
 * Such as `POST /auth/login requestBody.required.password`. It has names for positions, so that it outlives a reordering.
 *
 * @param {import('api-smart-diff').Diff} diff
 * @param {object} document
 */
function nameOf({ path, before, after }, document) {
  /** @type {unknown} */
  let node = document;

  const steps = path.map((step, index) => {
    node = index === path.length - 1 ? (after ?? before) : Reflect.get(Object(node), step);

    if (typeof step === 'string') {
      return step.replace(/^x-/, '');
    }

    return String(typeof node === 'string' ? node : (Reflect.get(Object(node), 'name') ?? step));
  });

  const isField = (/** @type {number} */ index) => steps[index - 1] === 'properties';
  const told = steps.filter((step, index) => isField(index) || ![...FILLER, 'properties'].includes(step));

  if (path[0] !== 'paths') {
    return told.join('.');
  }

  const [route, method = '', ...rest] = told;

  return `${method.toUpperCase()} ${route} ${rest.join('.')}`.trim();
}
