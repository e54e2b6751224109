import type { MethodInfo } from '../../contract/factors.js';
import { KEY, ENVELOPE } from '../kit/icons.js';
import { LIST, MESSAGE, PHONE } from '../kit/more-icons.js';

/** By what the method asks of a person, so that a customer's factor gets a fitting one too. */
export function methodIcon({ prompt, sends, codeLength, recipient }: MethodInfo): string {
  if (prompt === 'browser') {
    return KEY;
  }

  if (prompt === 'code' && sends) {
    return recipient?.includes('@') ? ENVELOPE : MESSAGE;
  }

  return prompt === 'code' && !codeLength ? LIST : PHONE;
}
