import type { TemplateResult } from 'lit';
import type { Client } from '../../client/client.js';
import type { ChangePasswordRequest } from '../../contract/account.js';
import type { Member } from '../../contract/member.js';
import type { FormValues } from '../kit/action.js';

/** What a factor adds to the form that changes the password. */
export interface PasswordChangePart {
  /** Its fields, if this member has to fill in any. */
  render(client: Client, member: Member, errors: Partial<Record<string, string>>): TemplateResult | undefined;
  /** Its share of the request. */
  read(value: FormValues): Partial<ChangePasswordRequest>;
}
