import type { GetCurrentMemberResult, TokenApi } from '../../contract/browser.js';
import type { Client } from '../client.js';

export function createTokenApi({ session }: Client): TokenApi {
  async function getCurrentMember(): Promise<GetCurrentMemberResult> {
    await session.accessToken();

    const { member, status } = session.state;

    if (member) {
      return { success: true, member };
    }

    const ended = session.endReason === 'expired' ? undefined : session.endReason;

    return {
      success: false,
      member: null,
      error: status === 'unreachable' ? 'transient' : (ended ?? 'unauthenticated'),
    };
  }

  return {
    getCurrentMember,
    getAccessToken: () => session.accessToken(),
    hasToken: () => session.state.accessToken !== null,
    isAuthenticated: async () => (await getCurrentMember()).success,
    signOut: (options) => session.signOut(options?.webhookNotification),
  };
}
