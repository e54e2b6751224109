export type { AccessTokenClaims } from '../contract/access-token.js';
export { requireAuth, type AuthenticatedRequest } from './express.js';
export { withAuth } from './fetch.js';
export { VerifyError, type VerifyErrorCode } from './verify-error.js';
export { verifyAccessToken, type VerifyOptions } from './verify-access-token.js';
