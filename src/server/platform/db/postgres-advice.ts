import { HOW_TO_ENCODE } from '../config/url-credentials.js';

const VERIFIED = 'sslmode=verify-full&sslrootcert=/path/to/ca.pem';

/** Each pattern is tried on an error's code and message. The first that matches wins. */
const ADVICE: [RegExp, string][] = [
  [
    /SELF_SIGNED_CERT|UNABLE_TO_(VERIFY_LEAF_SIGNATURE|GET_ISSUER_CERT)/,
    "Unlike psql, ailita checks the server's certificate with sslmode=require too. Download your provider's CA " +
      `certificate, and set ${VERIFIED} in the URL. To encrypt without that check, set sslmode=no-verify.`,
  ],
  [
    /ERR_TLS_CERT_ALTNAME_INVALID/,
    'Connect by a name that the certificate lists. To check only who signed it, set ' +
      'uselibpqcompat=true&sslmode=verify-ca&sslrootcert=/path/to/ca.pem in the URL.',
  ],
  [
    /no encryption|SSL off|(SSL|TLS)( connection)?( is)? required|connection is insecure/i,
    `The server wants TLS. Set sslmode=verify-full in the URL, or ${VERIFIED} if your provider has its own CA.`,
  ],
  [
    /does not support SSL/,
    'Unlike psql, ailita insists on TLS with sslmode=prefer too. Turn TLS on there, or set sslmode=disable in the URL.',
  ],
  [/ENOENT.*open 'system'/, 'Leave out sslrootcert=system: the public CAs are trusted by default.'],
  [/(ENOENT|EACCES).*open '/, 'sslrootcert, sslcert and sslkey must name files that ailita can read.'],
  [/(password|SASL) authentication failed|URI malformed/, `Check the user name and the password. ${HOW_TO_ENCODE}`],
  [
    /unsupported startup parameter/,
    'A pooler does not pass that on. Take it out of the URL, and set it with ALTER ROLE … SET.',
  ],
];

/** What to change in the URL, for the failures to connect whose own message does not say. */
export function adviceOnConnecting(error: unknown): string | undefined {
  const { code, message } = Object(error);

  return ADVICE.find(([pattern]) => pattern.test(`${code} ${message}`))?.[1];
}
