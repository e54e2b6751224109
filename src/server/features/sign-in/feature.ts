import type { Feature } from '../../auth/feature.js';
import { loginFlow, resetFlow, secondStepFlow, setupFlow, signupFlow } from './flows.js';
import { signInRoutes } from './routes.js';

/** Sign-up, sign-in, password reset and the first admin's set-up. */
export const signInFeature: Feature = {
  name: 'sign-in',
  routes: signInRoutes,
  flows: [signupFlow, loginFlow, secondStepFlow, resetFlow, setupFlow],
  expiring: [{ table: 'setupLinks', key: 'tenantId' }],

  settings: {
    loginMode: { default: 'PASSWORD_OR_OTP_EMAIL', access: 'admin' },
    signupMode: { default: 'OPEN', access: 'admin' },
    mfaSkipRanges: { default: [], access: 'admin' },
  },
};
