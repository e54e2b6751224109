/** How strongly a member proved who they are: one factor, two, or a phishing-resistant one. */
export type Acr = '1fa' | '2fa' | 'phr';

/** The claims of an access token. Times are seconds since the epoch. */
export interface AccessTokenClaims {
  /** `<AILITA_URL>/t/<slug>` */
  iss: string;
  /** The member's id. */
  sub: string;
  /** The session's id. */
  sid: string;
  email: string;
  name: string;
  /** The member's `externalId`, if they have one. */
  external_id?: string;
  /** The name of the role of highest authority. */
  role: string;
  /** The names of all the member's roles, highest authority first. */
  roles: string[];
  /** Present where the member has more roles than fit in a token, and the lowest are left out. */
  roles_truncated?: true;
  /** The tenant's id. */
  projectId: string;
  /** When the member last proved who they are. */
  auth_time: number;
  /** How they proved it: `pwd` for the password, `email` for an emailed code, or a factor's id. */
  amr: string[];
  acr: Acr;
  /** The token's own id. Tokens of version 0.1.0 have none. */
  jti?: string;
  /** The tenant's slug. Tokens of version 0.1.0 have none. */
  client_id?: string;
  iat: number;
  exp: number;
  /** Present only where the tenant has set an audience. */
  aud?: string;
  /** The one action for which the host has verified the member its own way. */
  elevation?: { resource: string; action: string };
}

export const ACCESS_TOKEN_TYPE = 'at+jwt';
export const SIGNING_ALGORITHM = 'ES256';

/** The `amr` value that marks a token which a script got with a personal token, with no person present. */
export const PERSONAL_TOKEN_AMR = 'pat';

/** The `amr` value of an elevated token. */
export const EXTERNAL_AMR = 'external';

/** A tenant's public key. */
export interface PublicJwk {
  kty: string;
  crv: string;
  x: string;
  y: string;
  alg: string;
  kid: string;
}
