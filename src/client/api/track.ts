import type { AuditEntry, UserAction } from '../../contract/audit.js';
import type { Ailita, TrackOptions } from '../../contract/browser.js';
import type { Client } from '../client.js';
import { publish } from '../publish.js';
import { fail } from '../reply.js';
import { send } from '../transport.js';

export function createTracker(client: Client, signIn: Ailita['openLoginModal']): Ailita['trackUserAction'] {
  const { session, site, config } = client;

  const track = publish(client, async (action: UserAction, options?: TrackOptions) => {
    const signedIn = options?.requireAuth && !session.state.member ? await signIn() : undefined;

    if (signedIn?.error) {
      return fail(signedIn.error, signedIn.message ?? '');
    }

    const body = { ...action, hostMemberId: config.memberId, webhookNotification: options?.webhookNotification };
    const { status, accessToken } = session.state;

    // With keepalive, and with nothing to wait for, the request leaves even while the page unloads.
    const post = (headers: Record<string, string>) =>
      send<AuditEntry>(client, '/audit-logs', { body, headers, keepalive: true });

    if (status === 'unauthenticated') {
      return post({ 'X-App-ID': site.slug });
    }

    const reply = accessToken ? await post({ Authorization: `Bearer ${accessToken}` }) : undefined;

    return reply && reply.status !== 401
      ? reply
      : client.sendAsMember<AuditEntry>('/audit-logs', { body, keepalive: true });
  });

  // Few callers read the reply, so a lost entry would go unnoticed.
  return async (action, options) => {
    const reply = await track(action, options);

    if (!reply.success) {
      console.warn('[ailita] trackUserAction:', reply.error, reply.message);
    }

    return reply;
  };
}
