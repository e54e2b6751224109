import type { Discovery } from '../contract/tenant.js';
import type { Client } from './client.js';
import type { Listener } from './event-bus.js';
import type { Reply } from './reply.js';
import { describeSetupProblem } from './setup-problem.js';
import { canWork } from './site.js';
import { readReply } from './transport.js';

// The entry of the chunk that reads the tenant's settings, and explains a wrong set-up.

export { describeSetupProblem };

/** Tells one listener why ailita cannot work on this page. */
export function reportSetupProblem({ bus }: Client, listener: Listener<'ERROR'>): void {
  const { error, message } = describeSetupProblem();

  bus.emit('ERROR', { code: error, message, context: 'setup' }, listener);
}

/** Takes the answer to the request for the tenant's settings, which the script made beside the one for this file. */
export async function readSettings(client: Client, request: Promise<Response | undefined>): Promise<Reply<Discovery>> {
  const reply = canWork(client.site) ? await readReply<Discovery>(client.site, await request) : describeSetupProblem();

  if (reply.success) {
    client.tenant = reply.payload;
    client.bus.emit('settings', undefined);
  } else {
    client.bus.emit('ERROR', { code: reply.error, message: reply.message, context: 'setup' });
  }

  return reply;
}
