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
      if (session.stage) {
        return session.stage.session.signOut(options?.webhookNotification);
      }

      // The session's code may come late or never, so the browser is signed out without it.
      const starting = session.resume();

      session.earlySignOuts.push({ ...options, refreshToken: session.cookie.read() });
      clearCookie(session.cookie);
      session.publish();

      return (await starting)?.session.earlySignOutsFinished;
    },
  };
}
