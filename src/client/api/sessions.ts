import type { SessionApi } from '../../contract/browser.js';
import type { Session } from '../../contract/member.js';
import { changeAccount } from '../change-account.js';
import type { Client } from '../client.js';
import { publish, publishList } from '../publish.js';
import type { Reply } from '../reply.js';
import { pathPart } from './path-part.js';

const PATH = '/users/me/sessions';

export function createSessionApi(client: Client): SessionApi {
  async function remove(path: string): Promise<Reply<null>> {
    const reply = await changeAccount(client, path, { method: 'DELETE' });

    return reply.success ? { ...reply, payload: null } : reply;
  }

  return {
    list: publishList(client, () => client.sendAsMember<Session[]>(PATH)),

    revoke: publish(client, (id: string) => remove(`${PATH}/${pathPart(id)}`)),
    revokeAll: publish(client, () => remove(PATH)),
  };
}
