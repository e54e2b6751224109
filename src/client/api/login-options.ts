import type { LoginModalOptions } from '../../contract/browser.js';
import { fail, type Failure } from '../reply.js';

const VIEWS = [undefined, 'login', 'signup', 'forgot-password'];

export function findWrongOption(options?: LoginModalOptions): Failure | undefined {
  return VIEWS.includes(options?.view)
    ? undefined
    : fail('invalid_argument', 'view must be login, signup or forgot-password.');
}
