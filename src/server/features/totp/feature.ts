import type { Feature } from '../../auth/feature.js';
import { requireTotpCode, TOTP } from './contract.js';
import { totpFactor } from './factor.js';
import { checkImportedKey } from './imported.js';
import { totpRoutes } from './routes.js';

/** Authenticator apps (TOTP). */
export const totpFeature: Feature = {
  name: 'totp',
  routes: totpRoutes,

  factor: {
    id: TOTP,
    create: () => totpFactor,
    hasReservedId: true,
    memberFields: (methods) => ({ totpEnabled: methods.includes(TOTP) }),
    checkPasswordChange: requireTotpCode,
    checkImported: checkImportedKey,
    importedKeyColumn: 'totpSecret',
    previewFields: (methods) => ({ hasTotp: methods.includes(TOTP) }),
  },

  settings: {
    totpAllowed: { default: true, access: 'admin' },
    allowUserDisableTotp: { default: true, access: 'admin' },
  },
};
