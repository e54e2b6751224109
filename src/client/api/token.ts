import type { GetCurrentMemberResult, TokenApi } from '../../contract/browser.js';
import type { Client } from '../client.js';
import { clearCookie } from '../session/refresh-cookie.js';

export function createTokenApi({ session }: Client): TokenApi {
  async function getCurrentMember(): Promise<GetCurrentMemberResult> {
    await session.accessToken();

    const { member, status } = session.state;
    const error = status === 'unreachable' ? 'transient' : (session.stage?.session.endReason ?? 'unauthenticated');

    return member ? { success: true, member } : { success: false, member, error };
  }

  return {
    getCurrentMember,
    getAccessToken: session.accessToken,
    hasToken: () => session.state.accessToken !== null,
    isAuthenticated: async () => (await getCurrentMember()).success,

    async signOut(options) {
      const refreshToken = session.cookie.read();

      // The page may be left before the session's code has come, so the browser is signed out first.
      if (!session.stage) {
        clearCookie(session.cookie);
        session.publish();
      }

      const stage = session.stage ?? (await session.start().catch(() => undefined));

      await stage?.session.signOut(options?.webhookNotification, refreshToken);
    },
  };
}
