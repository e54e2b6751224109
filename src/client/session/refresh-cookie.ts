import { attempt } from '../attempt.js';

const LIFETIME_SECONDS = 7 * 24 * 60 * 60;

/** The first-party cookie that holds the refresh token. */
export interface RefreshCookie {
  name: string;
  /** The empty string if there is none, or if cookies are blocked. */
  read(): string;
}

/** Its name has the port, since ports share cookies but not keys. */
export function createRefreshCookie(slug: string): RefreshCookie {
  const port = location.port || (location.protocol === 'https:' ? 443 : 80);
  const name = `ailita_rt_${slug.replace(/[^\w-]/g, '')}_${port}`;

  return { name, read: () => attempt(() => `; ${document.cookie}`.split(`; ${name}=`)[1]?.split(';')[0]) ?? '' };
}

/** Only for a cookie that has just been read, which shows that cookies are not blocked. */
export function clearCookie({ name }: RefreshCookie): void {
  document.cookie = `${name}=; Path=/; Max-Age=0`;
}

/** The empty string removes it. */
export function storeInCookie({ name }: RefreshCookie, token: string): void {
  const lifetime = token ? LIFETIME_SECONDS : 0;
  const secure = location.protocol === 'https:' ? '; Secure' : '';

  // Max-Age, not Expires: the device's clock may be wrong.
  attempt(() => (document.cookie = `${name}=${token}; Path=/; Max-Age=${lifetime}; SameSite=Lax${secure}`));
}
