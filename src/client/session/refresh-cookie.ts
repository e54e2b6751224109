import { attempt } from '../attempt.js';

const LIFETIME_SECONDS = 7 * 24 * 60 * 60;

/** The first-party cookie that holds the refresh token. */
export interface RefreshCookie {
  /** The empty string if there is none, or if cookies are blocked. */
  read(): string;
  write(token: string, attributes: string): void;
}

/** Its name has the port, since ports share cookies but not keys. */
export function createRefreshCookie(slug: string): RefreshCookie {
  const port = location.port || (location.protocol === 'https:' ? 443 : 80);
  const name = `ailita_rt_${slug.replace(/[^\w-]/g, '')}_${port}`;

  return {
    read: () => attempt(() => new RegExp(`(?:^|; )${name}=([^;]*)`).exec(document.cookie)?.[1]) ?? '',
    write: (token, attributes) => attempt(() => (document.cookie = `${name}=${token}; Path=/; ${attributes}`)),
  };
}

/** The empty string removes it. */
export function storeInCookie(cookie: RefreshCookie, token: string): void {
  const lifetime = token ? LIFETIME_SECONDS : 0;

  // Max-Age, not Expires: the device's clock may be wrong.
  cookie.write(token, `Max-Age=${lifetime}; SameSite=Lax${location.protocol === 'https:' ? '; Secure' : ''}`);
}
