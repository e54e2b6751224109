import type { TemplateResult } from 'lit';
import type { Client } from '../../../client/client.js';
import type { Member } from '../../../contract/member.js';
import { field } from '../../kit/field.js';
import { msg } from '../../kit/texts.js';

/** The `totpCode` that a change of password needs from a member who has an authenticator app. */
export function totpCodeField({ tenant }: Client, { totpEnabled }: Member, error?: string): TemplateResult | undefined {
  if (!totpEnabled || tenant?.totpAllowed === false) {
    return undefined;
  }

  return field({
    name: 'totpCode',
    label: msg('Code from your authenticator app'),
    autocomplete: 'one-time-code',
    hint: msg('A backup code works too.'),
    error,
  });
}
