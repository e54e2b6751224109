export const HOW_TO_ENCODE =
  'In a URL, the user name and the password must be percent-encoded: write / as %2F, ? as %3F, # as %23, @ as %40 and % as %25.';

export const UNENCODED_CREDENTIALS = `seems to have a /, ? or # in its user name or password. ${HOW_TO_ENCODE}`;

/**
 * A `/`, `?` or `#` in a password ends the host early. The URL is then invalid or, worse, names a wrong host, with the
 * real one further on. An `@` is in order in a parameter's value, and in the name of a database.
 */
export function hasUnencodedCredentials(text: string): boolean {
  // The URL of a Unix socket has credentials and no host.
  const url = URL.parse(text.replace('@/', '@localhost/'));

  if (!url) {
    return /\/\/.*[/?#].*@/s.test(text);
  }

  const hostInPath = url.protocol.startsWith('postgres') ? /@.*[/:.]/ : /@/;

  return hostInPath.test(url.pathname) || [url.hash, ...url.searchParams.keys()].some((part) => part.includes('@'));
}
