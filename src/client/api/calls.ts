import type { Page } from '../chunks.js';
import { start as startSession } from '../session/stage.js';
import { createAuthApi } from './auth.js';
import type { Calls } from './lazy-calls.js';
import { createMemberApi } from './member.js';
import { createSessionApi } from './sessions.js';

// The entry of the chunk with the calls that most page views never make.

export function start(page: Page): Calls {
  const { client } = page;

  return {
    auth: createAuthApi(client, startSession(page)),
    member: createMemberApi(client),
    session: createSessionApi(client),
  };
}
