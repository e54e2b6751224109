import { ArgumentError } from '../arguments.js';

/** An id as one part of a path. An empty one, or dots, would turn the path into that of another route. */
export function pathPart(id: unknown): string {
  if (typeof id !== 'string' || /^\.*$/.test(id)) {
    throw new ArgumentError('an id is required');
  }

  return encodeURIComponent(id);
}
