import type { Feature } from '../../auth/feature.js';
import { exchangePersonalToken } from '../../core/credentials/personal-tokens.js';
import { emailChangeFlow } from './change-email.js';
import { personalTokens, trustedBrowsers } from './credentials.js';
import { accountRoutes } from './routes.js';

const events = {
  'personal-token-revoked': 'low',
  'browser-untrusted': 'low',
} as const;

declare module '../../core/audit/events.js' {
  interface ServerEvents extends EventNames<typeof events> {}
}

/** What members do with their own account. */
export const accountFeature: Feature = {
  name: 'account',
  events,
  routes: accountRoutes,
  flows: [emailChangeFlow],
  tokenGrants: { personal_token: exchangePersonalToken },
  credentials: [personalTokens, trustedBrowsers],
  expiring: [{ table: 'trustedBrowsers', key: 'id' }],

  settings: {
    trustBrowserDays: { default: 0, access: 'admin' },
  },
};
