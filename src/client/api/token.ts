import type { GetCurrentMemberResult, TokenApi } from '../../contract/browser.js';
import type { Client } from '../client.js';

export function createTokenApi({ session }: Client): TokenApi {
  async function getCurrentMember(): Promise<GetCurrentMemberResult> {
    const stage = await session.resume();
    const error = session.cookie.read() ? 'transient' : 'unauthenticated';

    return stage?.getCurrentMember() ?? { success: false, member: null, error };
  }

  return {
    getCurrentMember,
    getAccessToken: session.accessToken,
    hasToken: () => session.state.accessToken !== null,
    isAuthenticated: async () => (await getCurrentMember()).success,

    signOut: (options) => session.signOut(options?.webhookNotification),
  };
}
