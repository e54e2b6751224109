import type { SessionApi } from '../../contract/browser.js';
import type { Session } from '../../contract/member.js';
import type { Client } from '../client.js';
import { publish, publishList, type Reply } from '../reply.js';
import { pathPart } from './path-part.js';

const PATH = '/users/me/sessions';

export function createSessionApi({ session, sendAsMember }: Client): SessionApi {
  async function remove(path: string): Promise<Reply<null>> {
    const reply = await sendAsMember(path, { method: 'DELETE' });

    return reply.success ? { ...reply, payload: null } : reply;
  }

  return {
    list: publishList(() => sendAsMember<Session[]>(PATH)),

    revoke: publish(async (id: string) => {
      const reply = await remove(`${PATH}/${pathPart(id)}`);

      // It may have been this very session.
      if (reply.success) {
        await session.refresh();
      }

      return reply;
    }),

    revokeAll: publish(() => remove(PATH)),
  };
}
