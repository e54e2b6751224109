import type { Client } from './client.js';
import type { Reply } from './reply.js';
import type { RequestOptions } from './transport.js';

/** A request as the member that changes the account. Every element and tab then hears of it. */
export async function changeAccount<Payload>(
  client: Client,
  path: string,
  options?: RequestOptions,
): Promise<Reply<Payload>> {
  const reply = await client.sendAsMember<Payload>(path, options);

  if (reply.success) {
    await client.session.accountChanged();
  }

  return reply;
}
