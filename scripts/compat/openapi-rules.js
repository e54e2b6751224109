// api-smart-diff knows OpenAPI 3.0, and lets some changes pass that ailita promises not to make. These rules come
// first. Every other change gets the tool's own verdict.

/** @import { Diff } from 'api-smart-diff' */

const VERBS = { add: 'is added', remove: 'is removed', replace: 'is changed', rename: 'is renamed', test: 'differs' };

/**
 * What a difference does to a client of the release, or nothing if it does no harm.
 *
 * @param {Diff} diff
 * @returns {string | undefined}
 */
export function problemOf(diff) {
  const { path, action, before, after } = diff;
  const [parent, keyword] = path.slice(-2);
  const isResponse = path[3] === 'responses';

  if (parent === 'properties') {
    // A new field that is required is also a new entry in `required`.
    return action === 'remove' ? VERBS.remove : undefined;
  }

  if (keyword === 'type' || keyword === 'x-enum' || keyword === 'x-security') {
    const compare = keyword === 'type' ? typeProblem : valuesProblem;

    return compare(before, after, isResponse);
  }

  if (parent === 'required') {
    // A request may ask for less, and a response may promise more.
    return action === (isResponse ? 'add' : 'remove') ? undefined : VERBS[action];
  }

  if (keyword === 'additionalProperties' && after === false) {
    return isResponse ? undefined : 'are now refused';
  }

  const isLostVariant = action === 'remove' && (parent === 'oneOf' || parent === 'anyOf');
  const isRenamedOperation = keyword === 'operationId' && action !== 'add';

  if (diff.type === 'breaking' || isLostVariant || isRenamedOperation) {
    return VERBS[action];
  }

  return undefined;
}

/**
 * In OpenAPI 3.1 a type may be a list, such as `["string", "null"]`. No type means any.
 *
 * @param {string | string[] | undefined} before
 * @param {string | string[] | undefined} after
 * @param {boolean} isResponse
 */
function typeProblem(before, after, isResponse) {
  const lost = uncovered(before, after);
  const gained = uncovered(after, before);

  if (lost.length > 0) {
    return `loses ${lost.join(', ')}`;
  }

  return isResponse && gained.length > 0 ? `gains ${gained.join(', ')}` : undefined;
}

/**
 * @param {string | string[] | undefined} types
 * @param {string | string[] | undefined} by
 */
function uncovered(types = 'any', by = 'any') {
  const covering = [by].flat();

  return [types]
    .flat()
    .filter((type) => ![type, 'any', type === 'integer' ? 'number' : type].some((name) => covering.includes(name)));
}

/**
 * A list of values may grow, in a response too. It may not shrink, or appear where any value would do.
 *
 * @param {string | undefined} before A list, as JSON.
 * @param {string | undefined} after
 * @param {boolean} isResponse
 */
function valuesProblem(before, after, isResponse) {
  if (before === undefined) {
    return VERBS.add;
  }

  if (after === undefined) {
    return isResponse ? VERBS.remove : undefined;
  }

  /** @type {[unknown[], unknown[]]} */
  const [released, current] = [JSON.parse(before), JSON.parse(after)];
  const lost = released.filter((value) => !current.includes(value));

  return lost.length > 0 ? `loses ${lost.map(String).join(', ')}` : undefined;
}
