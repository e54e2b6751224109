import type { Feature } from '../../auth/feature.js';
import { passkeyFactor } from './factor.js';
import { isWithin } from './relying-party.js';
import { passkeyRoutes } from './routes.js';

/** Passkeys (WebAuthn), as a second factor and as a way to sign in. */
export const passkeysFeature: Feature = {
  name: 'passkeys',
  routes: passkeyRoutes,
  factor: {
    id: passkeyFactor.id,
    create: () => passkeyFactor,
    hasReservedId: true,
    worksOn: (passkey, origin) => isWithin(new URL(origin), Object(passkey).rpId),
    phishingResistantWording: { singular: 'a passkey', plural: 'passkeys', reasonPrefix: 'passkey' },
  },
};
