import type { Client } from '../../client/client.js';
import type { BrowserFactor } from '../../contract/browser-factor.js';
import type { Enrolment } from '../../contract/factors.js';
import type { Member } from '../../contract/member.js';
import { loadFactor } from '../factors/browser-factors.js';
import { ignoreUnlessBug } from '../kit/thrown.js';

// A factor that signs in by itself may keep something on the device, which should follow the account.

export async function tellOfRenaming(client: Client, member: Member): Promise<void> {
  if (!client.tenant) {
    await client.discover();
  }

  for (const method of client.tenant?.signInMethods.filter(({ id }) => member.factors.includes(id)) ?? []) {
    await tell(client, method.id, ({ signIn }) => signIn?.onRenamed?.(member, method));
  }
}

export function tellOfRemoval(client: Client, enrolment: Enrolment): Promise<unknown> {
  return tell(client, enrolment.method, ({ signIn }) => signIn?.onRemoved?.(enrolment));
}

function tell(client: Client, id: string, call: (factor: BrowserFactor) => unknown): Promise<unknown> {
  return loadFactor(client, id).then(call).catch(ignoreUnlessBug(client));
}
