import { getSystemErrorMap } from 'node:util';
import { ApiError } from '../server/platform/http/api-error.js';

/** For a `catch`: says in one line what the system had against a file. */
export function explainFileError(verb: 'read' | 'write', path: string) {
  return (error: NodeJS.ErrnoException): never => {
    const reason = error.syscall && getSystemErrorMap().get(error.errno ?? 0)?.[1];

    throw reason ? new ApiError('invalid_argument', `Cannot ${verb} ${path}: ${reason}.`) : error;
  };
}
