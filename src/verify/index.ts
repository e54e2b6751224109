export type { AccessTokenClaims } from '../contract/access-token.js';
export { requireAuth, requireStepUp, type AuthenticatedRequest } from './express.js';
export { withAuth, withStepUp } from './fetch.js';
export { VerifyError, type VerifyErrorCode } from './verify-error.js';
export { verifyAccessToken, type VerifyOptions } from './verify-access-token.js';

export type { ExpectedStepUp, VerifiedStepUp } from '../contract/step-up.js';
export { verifyStepUp, type Approval, type StepUpOptions } from './step-up.js';
