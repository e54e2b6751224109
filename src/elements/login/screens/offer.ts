import { html } from 'lit';
import type { Client } from '../../../client/client.js';
import type { MethodInfo } from '../../../contract/factors.js';
import { loadHalf, obstacleTo } from '../../factors/halves.js';
import { button } from '../../kit/button.js';
import type { Screen } from '../../kit/card-element.js';
import { translate } from '../../kit/translate.js';
import { msg, str } from '../../kit/texts.js';

/** Whether to make the server's offer on this device. If so, the server is told, and does not make it again. */
export async function takeOffer(client: Client, method: MethodInfo): Promise<boolean> {
  try {
    const half = await loadHalf(client, method.id);
    const suits = !(await obstacleTo(half, method)) && (await (half.isWorthOffering?.() ?? true));

    return suits && (await client.sendAsMember('/users/me/factor-offer', { body: {} })).success;
  } catch {
    return false;
  }
}

export function offerScreen(client: Client, method: MethodInfo, accept: () => void, decline: () => void): Screen {
  return {
    title: msg('Sign in faster next time'),
    subtitle: translate(client, method.description),
    body: html`
      <div class="stack">
        ${button({ label: msg(str`Add a ${translate(client, method.label).toLowerCase()}`), onClick: accept })}
        ${button({ kind: 'secondary', label: msg('Not now'), onClick: decline })}
      </div>
    `,
  };
}
