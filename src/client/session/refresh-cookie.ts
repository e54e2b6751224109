import { attempt } from '../attempt.js';

const LIFETIME_SECONDS = 7 * 24 * 60 * 60;

export interface RefreshCookie {
  /** The empty string if there is none, or if cookies are blocked. */
  read(): string;
  /** The empty string removes it. */
  write(token: string): void;
}

/** The first-party cookie that holds the refresh token. Its name has the port, since ports share cookies but not keys. */
export function createRefreshCookie(slug: string): RefreshCookie {
  const isSecure = location.protocol === 'https:';
  const name = `ailita_rt_${slug.replace(/[^\w-]/g, '')}_${location.port || (isSecure ? 443 : 80)}`;

  return {
    read: () => attempt(() => new RegExp(`(?:^|; )${name}=([^;]*)`).exec(document.cookie)?.[1]) ?? '',

    write(token) {
      // Max-Age, not Expires: the device's clock may be wrong.
      const attributes = `Path=/; Max-Age=${token ? LIFETIME_SECONDS : 0}; SameSite=Lax${isSecure ? '; Secure' : ''}`;

      attempt(() => (document.cookie = `${name}=${token}; ${attributes}`));
    },
  };
}
