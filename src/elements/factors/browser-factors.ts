import type { Client } from '../../client/client.js';
import type { BrowserFactor } from '../../contract/browser-factor.js';
import type { MethodInfo } from '../../contract/factors.js';
import { msg } from '../kit/texts.js';
import { askFactor } from '../kit/thrown.js';

/** The browser parts of factors that come with ailita. Each is fetched when it is first needed. */
const BUILT_IN = new Map<string, () => Promise<{ default: BrowserFactor }>>([
  ['passkey', () => import('./passkey/passkey-factor.js')],
  ['totp', () => import('./totp/totp-factor.js')],
  ['backup-code', () => import('./backup-code/backup-code-factor.js')],
  ['sms', () => import('./sms/sms-factor.js')],
]);

/** What a built-in factor needs of `window`, so that a screen can leave it out without fetching it. */
const NEEDS = new Map([['passkey', 'PublicKeyCredential']]);

export function isOfferable({ factors }: Client, { id }: MethodInfo): boolean {
  const needed = NEEDS.get(id);

  return !needed || factors.has(id) || Boolean(Reflect.get(window, needed));
}

/** A factor's browser part, which may be empty. One that the host has registered comes first. */
export async function loadFactor({ factors }: Client, id: string): Promise<BrowserFactor> {
  return factors.get(id) ?? (await BUILT_IN.get(id)?.())?.default ?? { id };
}

/** Why this browser cannot use a factor, if it cannot. */
export async function obstacleTo(factor: BrowserFactor, method: MethodInfo): Promise<string | undefined> {
  if (method.prompt === 'browser' && !factor.verify) {
    return msg('This page cannot use this method.');
  }

  const support = (await askFactor(() => factor.support?.(method))) ?? true;

  return support === true ? undefined : support;
}
