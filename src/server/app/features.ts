import { isReplacedByPlugin } from '../auth/factors/registry.js';
import type { Feature } from '../auth/feature.js';
import { accountFeature } from '../features/account/feature.js';
import { apiKeysFeature } from '../features/api-keys/feature.js';
import { auditFeature } from '../features/audit/feature.js';
import { backupCodesFeature } from '../features/backup-codes/feature.js';
import { backupFeature } from '../features/backup/feature.js';
import { cdnFeature } from '../features/cdn/feature.js';
import { challengesFeature } from '../features/challenges/feature.js';
import { emailCodesFeature } from '../features/email-codes/feature.js';
import { emailRestoreFeature } from '../features/email-restore/feature.js';
import { emailFeature } from '../features/email/feature.js';
import { factorsFeature } from '../features/factors/feature.js';
import { healthFeature } from '../features/health/feature.js';
import { importExportFeature } from '../features/import-export/feature.js';
import { invitationsFeature } from '../features/invitations/feature.js';
import { membersFeature } from '../features/members/feature.js';
import { metricsFeature } from '../features/metrics/feature.js';
import { passkeysFeature } from '../features/passkeys/feature.js';
import { pwaFeature } from '../features/pwa/feature.js';
import { rolesFeature } from '../features/roles/feature.js';
import { secretChangeFeature } from '../features/secret-change/feature.js';
import { sessionsFeature } from '../features/sessions/feature.js';
import { settingsFeature } from '../features/settings/feature.js';
import { signInFeature } from '../features/sign-in/feature.js';
import { smsFeature } from '../features/sms/feature.js';
import { stepUpFeature } from '../features/step-up/feature.js';
import { totpFeature } from '../features/totp/feature.js';
import { webhooksFeature } from '../features/webhooks/feature.js';
import type { Route } from '../platform/http/route.js';
import type { Plugins } from './plugins.js';

/** Every feature of the server. Their order is that of the OpenAPI document, and of the factors from strongest to weakest. */
export const FEATURES: Feature[] = [
  healthFeature,
  cdnFeature,
  settingsFeature,
  signInFeature,
  challengesFeature,
  sessionsFeature,
  membersFeature,
  accountFeature,
  emailRestoreFeature,
  factorsFeature,
  passkeysFeature,
  totpFeature,
  smsFeature,
  emailCodesFeature,
  backupCodesFeature,
  stepUpFeature,
  invitationsFeature,
  rolesFeature,
  apiKeysFeature,
  auditFeature,
  webhooksFeature,
  emailFeature,
  importExportFeature,
  backupFeature,
  secretChangeFeature,
  pwaFeature,
  metricsFeature,
];

/** Leaves out, with all that it declares, a feature whose factor a plugin replaces. */
export function featuresBeside({ factors = [] }: Plugins, features = FEATURES): Feature[] {
  return features.filter(({ factor }) => !factor || !isReplacedByPlugin(factor, factors));
}

export const API_ROUTES: Route[] = FEATURES.flatMap(({ routes = [] }) => routes);
