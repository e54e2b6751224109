import type { AuthApi } from '../../contract/browser.js';
import type { SendChallengeRequest, Step } from '../../contract/sign-in.js';
import type { Client } from '../client.js';
import { publish, succeed, type Reply } from '../reply.js';
import type { DeviceKey } from '../session/device-key.js';
import { thumbprint } from '../session/dpop.js';
import { pathPart } from './path-part.js';

export function createAuthApi(client: Client): AuthApi {
  const { keys, send, session } = client;

  /** The key that the latest flow began with, which its session will be bound to. */
  let flowKey: DeviceKey | undefined;

  async function advance(path: string, body: object, headers?: Record<string, string>): Promise<Reply<Step>> {
    const reply = await send<Step>(path, { body, headers });

    if (reply.success && reply.payload.status === 'COMPLETED' && reply.payload.refreshToken) {
      await session.begin(reply.payload, flowKey ?? (await keys.ensure()));
    }

    return reply;
  }

  const begin = (flow: string) =>
    publish(async (request: object) => {
      const tenant = client.tenant ? succeed(client.tenant) : await client.discover();

      if (!tenant.success) {
        return tenant;
      }

      flowKey = await keys.ensure();

      const headers = { 'X-App-ID': tenant.payload.app, 'X-Mid-Key': tenant.payload.publicApiKey };

      return advance(`/auth/${flow}`, { ...request, dpopJkt: await thumbprint(flowKey) }, headers);
    });

  const answer = (action: string) =>
    publish(({ challengeId, ...body }: SendChallengeRequest) =>
      advance(`/challenges/${pathPart(challengeId)}/${action}`, body),
    );

  return {
    login: begin('login'),
    signup: begin('signup'),
    forgotPassword: begin('forgot-password'),
    setup: begin('setup'),
    sendChallenge: answer('send'),
    verifyChallenge: answer('verify'),
  };
}
