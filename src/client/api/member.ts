import type { GetMemberOptions, MemberApi } from '../../contract/browser.js';
import type { Member, Page, ProfileChanges } from '../../contract/member.js';
import { requireText } from '../arguments.js';
import { changeAccount } from '../change-account.js';
import type { Client } from '../client.js';
import { publish, publishList } from '../publish.js';
import { fail, succeed, type Reply } from '../reply.js';
import type { RequestOptions, Transport } from '../transport.js';
import { pathPart } from './path-part.js';

export function createMemberApi(client: Client): MemberApi {
  const { session, sendAsMember } = client;
  const change: Transport = (...request) => changeAccount(client, ...request);

  async function requestOwn(options?: RequestOptions): Promise<Reply<Member>> {
    const reply = await sendAsMember<Member>('/users/me', options);

    if (reply.success) {
      session.stage?.session.updateMember(reply.payload);
    }

    return reply;
  }

  async function find({ memberId, email }: GetMemberOptions): Promise<Reply<Member>> {
    await session.ready;

    const own = session.state.member;

    if (memberId) {
      return memberId === own?.id ? requestOwn() : sendAsMember(`/users/${pathPart(memberId)}`);
    }

    if (!email || requireText(email, 'email').normalize('NFKC').trim().toLowerCase() === own?.email) {
      return requestOwn();
    }

    const reply = await sendAsMember<Page<Member>>(`/users?email=${encodeURIComponent(email)}`);

    if (!reply.success) {
      return reply;
    }

    return reply.payload.items[0] ? succeed(reply.payload.items[0]) : fail('not_found', 'There is no such member.');
  }

  const post = <Payload>(transport: Transport, path: string) =>
    publish(client, (body?: object) => transport<Payload>(`/users/me/${path}`, { body: { ...body } }));

  return {
    get: publishList(client, async (options?: GetMemberOptions) => {
      const reply = await find(options ?? {});

      return reply.success ? { ...reply, payload: [pick(reply.payload, options?.fields)] } : reply;
    }),

    update: publish(client, (changes: ProfileChanges) => requestOwn({ method: 'PATCH', body: changes })),
    changePassword: post(change, 'password'),
    startEmailChange: post(sendAsMember, 'email-change'),
    initTotp: post(sendAsMember, 'totp/init'),
    verifyTotp: post(change, 'totp/verify'),
    removeTotp: post(change, 'totp/remove'),
  };
}

/** The contract types the result as a whole member, whichever fields were asked for. */
function pick(member: Member, fields = ''): Member {
  const names = requireText(fields, 'fields').match(/\w+/g);

  return names
    ? (Object.fromEntries(Object.entries(member).filter(([name]) => names.includes(name))) as Member)
    : member;
}
