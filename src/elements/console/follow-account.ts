import type { Client } from '../../client/client.js';
import type { Enrolment } from '../../contract/factors.js';
import type { Member } from '../../contract/member.js';
import { isOfferable, loadFactor } from '../factors/browser-factors.js';
import { ignoreUnlessBug } from '../kit/thrown.js';

const following = new WeakSet<Client>();

/** From now on, tells the factors that keep something on the device of each change to the account. */
export function followAccount(client: Client): void {
  async function tell(): Promise<void> {
    const { member } = client.session.state;
    const enrolments = member && (await client.sendAsMember<Enrolment[]>('/users/me/factors'));

    // Another member may have signed in meanwhile, and the list would be theirs.
    if (enrolments?.success && member && member.id === client.session.state.member?.id) {
      await tellFactors(client, member, enrolments.payload);
    }
  }

  if (!following.has(client)) {
    following.add(client);
    client.bus.on('account', () => void tell());
  }
}

export async function tellFactors(client: Client, member: Member, all: Enrolment[]): Promise<void> {
  if (!client.tenant) {
    await client.discover();
  }

  for (const method of client.tenant?.signInMethods.filter((offered) => isOfferable(client, offered)) ?? []) {
    const enrolments = all.filter((enrolment) => enrolment.method === method.id);

    await loadFactor(client, method.id)
      .then((factor) => factor.signIn?.onAccount?.({ member, method, enrolments }))
      .catch(ignoreUnlessBug(client));
  }
}
