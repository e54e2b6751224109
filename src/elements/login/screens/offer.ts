import { html } from 'lit';
import type { Client } from '../../../client/client.js';
import type { BrowserFactor } from '../../../contract/browser-factor.js';
import type { MethodInfo } from '../../../contract/factors.js';
import { loadHalf, obstacleTo } from '../../factors/halves.js';
import { button } from '../../kit/button.js';
import type { Screen } from '../../kit/card-element.js';
import { translate } from '../../kit/translate.js';
import { msg, str } from '../../kit/texts.js';

export interface Offer {
  method: MethodInfo;
  half: BrowserFactor;
}

/** The server's offer, if it suits this device. The server is then told, and does not make it again. */
export async function takeOffer(client: Client, method: MethodInfo): Promise<Offer | undefined> {
  try {
    const half = await loadHalf(client, method.id);
    const suits = !(await obstacleTo(half, method)) && (await (half.isWorthOffering?.() ?? true));

    const isTaken = suits && (await client.sendAsMember('/users/me/factor-offer', { body: {} })).success;

    return isTaken ? { method, half } : undefined;
  } catch {
    return undefined;
  }
}

export function offerScreen(client: Client, { method, half }: Offer, accept: () => void, decline: () => void): Screen {
  return {
    title: msg('Sign in faster next time'),
    subtitle: translate(client, method.description),
    body: html`
      <div class="stack">
        ${button({ label: half.describeOffer?.() ?? msg(str`Set up ${translate(client, method.label)}`), onClick: accept })}
        ${button({ kind: 'secondary', label: msg('Not now'), onClick: decline })}
      </div>
    `,
  };
}
