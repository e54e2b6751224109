import { html, type TemplateResult } from 'lit';
import type { Client } from '../../client/client.js';
import type { Enrolment, FactorMethod } from '../../contract/factors.js';
import { msg, str } from '../kit/texts.js';
import { translate } from '../kit/translate.js';

/**
 * Says why a factor has no "Remove". An element that shows this factor alone also says so before it is added, and where
 * the policy needs it.
 */
export function restrictionOn(
  client: Client,
  { method, enrolments }: { method: FactorMethod; enrolments: Enrolment[] },
  isAlone: boolean,
): TemplateResult | undefined {
  const note = (text: string) => html`<p class="muted" part="notice" role="note">${text}</p>`;

  if (method.isPermanent && (isAlone || enrolments.length > 0)) {
    return note(msg(str`Disabling “${translate(client, method.label)}” is not permitted on this site.`));
  }

  return isAlone && enrolments.some(({ canRemove }) => !canRemove)
    ? note(msg('This site requires a second factor. Add another before removing this one.'))
    : undefined;
}
