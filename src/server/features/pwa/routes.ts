import type { PwaSettings } from '../../../contract/pwa.js';
import { pwaChanges, pwaKit } from '../../../contract/schemas/pwa.js';
import { merchant } from '../../../contract/schemas/tenant.js';
import { authorityOf } from '../../auth/authority/authority.js';
import { requireSettingAccess } from '../../auth/authority/review-tenant.js';
import { toMerchant } from '../../auth/discovery/describe-tenant.js';
import { permitted } from '../../auth/guards/guards.js';
import type { SettingAccess } from '../../core/tenants/settings.js';
import { requireOwnTenant } from '../../core/tenants/tenant.js';
import { defineRoute } from '../../platform/http/route.js';
import { addScreenshot, removeScreenshot, replaceIcon, replaceLogo } from './change-images.js';
import { changeSettings } from './change-settings.js';
import { loadKit } from './kit.js';
import { receivePicture } from './read-image.js';

/** The app's URLs must be on the allowed origins, so none of these can lead elsewhere. */
const PWA_SETTING_ACCESS: Record<keyof PwaSettings, SettingAccess> = {
  enabled: 'any-role',
  name: 'any-role',
  shortName: 'any-role',
  description: 'any-role',
  themeColor: 'any-role',
  backgroundColor: 'any-role',
  display: 'any-role',
  startUrl: 'any-role',
  scope: 'any-role',
  rules: 'any-role',
};

const changesSettings = permitted('ailita.settings', 'update');

export const pwaRoutes = [
  defineRoute({
    method: 'get',
    path: '/merchants/:id/pwa',
    summary: "The PWA kit's settings and images",
    guard: permitted('ailita.settings', 'read'),
    reply: pwaKit,

    handle({ services, caller: { tenant }, id }) {
      requireOwnTenant(tenant, id);

      return loadKit(services, tenant);
    },
  }),

  defineRoute({
    method: 'patch',
    path: '/merchants/:id/pwa',
    summary: "Change the PWA kit's settings. `rules` is replaced whole",
    guard: changesSettings,
    body: pwaChanges,
    reply: pwaKit,

    async handle({ services, caller, id, body }) {
      const { tenant } = caller;
      const authority = await authorityOf(services, caller);

      requireOwnTenant(tenant, id);

      for (const [name, access] of Object.entries(PWA_SETTING_ACCESS).filter(([name]) => name in body)) {
        requireSettingAccess(authority, name, access);
      }

      await changeSettings(services, tenant, body);

      return loadKit(services, tenant);
    },
  }),

  defineRoute({
    method: 'post',
    path: '/merchants/:id/pwa/icon',
    summary: "Upload the app's icon, from which every size is made",
    guard: changesSettings,
    takesUpload: true,
    reply: pwaKit,

    async handle({ services, context, caller: { tenant }, id }) {
      requireOwnTenant(tenant, id);
      await replaceIcon(services, tenant, await receivePicture(context.env.incoming));

      return loadKit(services, tenant);
    },
  }),

  defineRoute({
    method: 'post',
    path: '/merchants/:id/pwa/screenshots',
    summary: 'Upload a screenshot for the install prompt',
    guard: changesSettings,
    takesUpload: true,
    reply: pwaKit,

    async handle({ services, context, caller: { tenant }, id }) {
      requireOwnTenant(tenant, id);
      await addScreenshot(services, tenant, await receivePicture(context.env.incoming));

      return loadKit(services, tenant);
    },
  }),

  defineRoute({
    method: 'delete',
    path: '/merchants/:id/pwa/screenshots/:imageId',
    summary: 'Remove a screenshot',
    guard: changesSettings,
    reply: pwaKit,

    async handle({ services, caller: { tenant }, id, param }) {
      requireOwnTenant(tenant, id);
      await removeScreenshot(services, tenant, param('imageId'));

      return loadKit(services, tenant);
    },
  }),

  defineRoute({
    method: 'post',
    path: '/merchants/:id/logo',
    summary: 'Upload the logo, and point `logoUrl` at it',
    guard: changesSettings,
    takesUpload: true,
    reply: merchant,

    async handle({ services, context, caller: { tenant }, id }) {
      requireOwnTenant(tenant, id);
      await replaceLogo(services, tenant, await receivePicture(context.env.incoming));

      return toMerchant(services, await services.tenants.require(services.db, id));
    },
  }),
];
