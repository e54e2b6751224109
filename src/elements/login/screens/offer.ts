import { html } from 'lit';
import type { Client } from '../../../client/client.js';
import type { BrowserFactor } from '../../../contract/browser-factor.js';
import type { MethodInfo } from '../../../contract/factors.js';
import { loadFactor, obstacleTo } from '../../factors/browser-factors.js';
import { button } from '../../kit/button.js';
import type { Screen } from '../../kit/card-element.js';
import { askFactor, ignoreUnlessBug } from '../../kit/thrown.js';
import { translate } from '../../kit/translate.js';
import { msg, str } from '../../kit/texts.js';

export interface Offer {
  method: MethodInfo;
  factor: BrowserFactor;
}

/** The server's offer, if it suits this device. The server is then told, and does not make it again. */
export async function takeOffer(client: Client, method: MethodInfo): Promise<Offer | undefined> {
  try {
    const factor = await loadFactor(client, method.id);
    const suits = !(await obstacleTo(factor, method)) && (await askFactor(() => factor.isWorthOffering?.() ?? true));

    const isTaken = suits && (await client.sendAsMember('/users/me/factor-offer', { body: {} })).success;

    return isTaken ? { method, factor } : undefined;
  } catch (error) {
    return ignoreUnlessBug(client)(error);
  }
}

export function offerScreen(
  client: Client,
  { method, factor }: Offer,
  accept: () => void,
  decline: () => void,
): Screen {
  return {
    title: msg('Sign in faster next time'),
    subtitle: translate(client, method.description),
    body: html`
      <div class="stack">
        ${button({ label: factor.describeOffer?.() ?? msg(str`Set up ${translate(client, method.label)}`), onClick: accept })}
        ${button({ kind: 'secondary', label: msg('Not now'), onClick: decline })}
      </div>
    `,
  };
}
