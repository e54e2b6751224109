import type { Feature } from '../../auth/feature.js';
import { PRIVATE_SIGNING_KEY } from '../../core/tenants/keyring.js';
import { tenantAdminRoutes } from './admin-routes.js';
import { tenantRoutes } from './routes.js';

const events = {
  'tenant-created': 'medium',
} as const;

declare module '../../core/audit/events.js' {
  interface ServerEvents extends EventNames<typeof events> {}
}

/** A tenant's settings, its signing keys and its overview. */
export const settingsFeature: Feature = {
  name: 'settings',
  events,
  routes: [...tenantRoutes, ...tenantAdminRoutes],
  encryptedColumns: [PRIVATE_SIGNING_KEY],
  expiring: [{ table: 'signingKeys', key: 'id' }],

  settings: {
    logoUrl: { default: null, access: 'any-role' },
    primaryColor: { default: '#4f46e5', access: 'any-role' },
    secondaryColor: { default: '#0ea5e9', access: 'any-role' },
    allowedOrigins: { default: [], access: 'permanent-admin' },
    appUrl: { default: null, access: 'permanent-admin' },
  },
};
