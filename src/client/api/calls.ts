import type { Client } from '../client.js';
import type { SessionStage } from '../session/stage.js';
import { createAuthApi } from './auth.js';
import type { Calls } from './lazy-calls.js';
import { createMemberApi } from './member.js';
import { createSessionApi } from './sessions.js';

const made = new WeakMap<Client, Calls>();

/** Made once for a client, since a sign-in remembers its key from one call to the next. */
export function callsOf(client: Client, stage: SessionStage): Calls {
  const calls = made.get(client) ?? {
    auth: createAuthApi(client, stage),
    member: createMemberApi(client),
    session: createSessionApi(client),
  };

  made.set(client, calls);

  return calls;
}
