import type { SessionApi } from '../../contract/browser.js';
import type { Session } from '../../contract/member.js';
import type { Client } from '../client.js';
import { publish, publishList, type Reply } from '../reply.js';
import { pathPart } from './path-part.js';

const PATH = '/users/me/sessions';

export function createSessionApi({ sendAsMember, changeAccount }: Client): SessionApi {
  async function remove(path: string): Promise<Reply<null>> {
    const reply = await changeAccount(path, { method: 'DELETE' });

    return reply.success ? { ...reply, payload: null } : reply;
  }

  return {
    list: publishList(() => sendAsMember<Session[]>(PATH)),

    revoke: publish((id: string) => remove(`${PATH}/${pathPart(id)}`)),
    revokeAll: publish(() => remove(PATH)),
  };
}
