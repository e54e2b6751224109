import type { Client } from '../../client/client.js';
import type { BrowserFactor } from '../../contract/browser-factor.js';
import type { MethodInfo } from '../../contract/factors.js';
import { msg } from '../kit/texts.js';

/** The browser halves that come with ailita. Each is fetched when it is first needed. */
const BUILT_IN = new Map<string, () => Promise<{ default: BrowserFactor }>>([
  ['passkey', () => import('./passkey/half.js')],
  ['totp', () => import('./totp/half.js')],
  ['backup-code', () => import('./backup-code/half.js')],
  ['sms', () => import('./sms/half.js')],
]);

/** A factor's browser half, which may be empty. One that the host has registered comes first. */
export async function loadHalf({ factors }: Client, id: string): Promise<BrowserFactor> {
  return factors.get(id) ?? (await BUILT_IN.get(id)?.())?.default ?? { id };
}

/** Why this browser cannot use a factor, if it cannot. */
export async function obstacleTo(half: BrowserFactor, method: MethodInfo): Promise<string | undefined> {
  if (method.prompt === 'browser' && !half.verify) {
    return msg('This page cannot use this method.');
  }

  const support = (await half.support?.(method)) ?? true;

  return support === true ? undefined : support;
}
