import type { Ailita, TrackOptions } from '../../contract/browser.js';
import type { AuditEntry, UserAction } from '../../contract/audit.js';
import type { Client } from '../client.js';
import { publish, type Reply } from '../reply.js';

export function createTracker(client: Client, signIn: () => Promise<Reply<unknown>>): Ailita['trackUserAction'] {
  const { session, site, config } = client;

  return publish(async (action: UserAction, options?: TrackOptions) => {
    const signedIn = options?.requireAuth && !session.state.member ? await signIn() : undefined;

    if (signedIn && !signedIn.success) {
      return signedIn;
    }

    const page = location.origin + location.pathname;
    const body = { page, ...action, hostMemberId: config.memberId, webhookNotification: options?.webhookNotification };
    const { status, accessToken } = session.state;

    // With keepalive, and with nothing to wait for, the request leaves even while the page unloads.
    const send = (headers: Record<string, string>) =>
      client.send<AuditEntry>('/audit-logs', { body, headers, keepalive: true });

    if (status === 'unauthenticated') {
      return send({ 'X-App-ID': site.slug });
    }

    const reply = accessToken ? await send({ Authorization: `Bearer ${accessToken}` }) : undefined;

    return reply && reply.status !== 401
      ? reply
      : client.sendAsMember<AuditEntry>('/audit-logs', { body, keepalive: true });
  });
}
