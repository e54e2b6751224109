import type { Client } from '../client.js';
import { createAuthApi } from './auth.js';
import type { Calls } from './lazy-calls.js';
import { createMemberApi } from './member.js';
import { createSessionApi } from './sessions.js';

export function createCalls(client: Client): Calls {
  return { auth: createAuthApi(client), member: createMemberApi(client), session: createSessionApi(client) };
}
