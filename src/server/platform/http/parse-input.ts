import type { z } from 'zod';
import { isAtMostDeep } from '../../../contract/schemas/fields.js';
import { ApiError } from './api-error.js';

const MAX_REPORTED_FIELDS = 20;

/** Some schemas pass on fields that they do not know, and writing out one nested thousands deep overflows the stack. */
const MAX_DEPTH = 32;

type Problem = [field: string, problem: string];

/** Checks input against its schema. The refusal names each wrong field, and never repeats a value. */
export function parseInput<Value>(
  schema: z.ZodType<Value>,
  input: unknown,
  code: 'invalid_argument' | 'invalid_request' = 'invalid_argument',
): Value {
  const result = schema.safeParse(input, { error: describeIssue });

  if (result.success && isAtMostDeep(result.data, MAX_DEPTH)) {
    return result.data;
  }

  const problems: Problem[] = result.success
    ? [['body', `must be at most ${MAX_DEPTH} levels deep`]]
    : result.error.issues.flatMap(toProblems).slice(0, MAX_REPORTED_FIELDS);
  const message = problems.map(([field, problem]) => `${field} ${problem}.`).join(' ');

  throw new ApiError(code, message, { fields: Object.fromEntries(problems) });
}

function toProblems(issue: z.core.$ZodIssue): Problem[] {
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => [key.slice(0, 100), 'is not a field that can be set here']);
  }

  return [[issue.path.join('.') || 'body', issue.message]];
}

function describeIssue(issue: z.core.$ZodRawIssue): string {
  switch (issue.code) {
    case 'invalid_type':
      return issue.input === undefined ? 'is required' : `must be of type ${issue.expected}`;
    case 'invalid_value':
      return `must be one of ${issue.values.join(', ')}`;
    case 'too_small':
      return `must be at least ${issue.minimum}${unitOf(issue.origin)}`;
    case 'too_big':
      return `must be at most ${issue.maximum}${unitOf(issue.origin)}`;
    default:
      return 'is not valid';
  }
}

function unitOf(origin: string): string {
  return { string: ' characters', array: ' items' }[origin] ?? '';
}
