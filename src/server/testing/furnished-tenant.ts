import fc from 'fast-check';
import { withBilling } from './test-access.js';
import { PAGE, SoftwareKey } from './test-factors.js';
import { PASSWORD } from './test-tenant.js';

/** A tenant with one of everything that a route can name, so that generated requests get past "not found". */
export async function furnishTenant(server, receiverUrl) {
  const tenant = await server.createTenant({ origins: [PAGE.Origin] });
  const { admin, createRole, grant } = await withBilling(tenant);
  const { device, email, backupCodes } = await tenant.memberWithTotp({ role: 'ADMIN' });
  const made = async (path, body) => (await admin('POST', path, body)).body;
  const other = await tenant.createMember({ role: 'ADMIN' });
  const role = await createRole('EDITOR', 10);
  const webhook = await made('/webhooks', { url: receiverUrl });
  const [invited] = (await made('/invitations', { emails: [`${tenant.slug}@example.com`] })).invited;
  const invitation = (await server.emailsTo(invited.email)).at(-1);
  const personal = (await device.request('POST', '/users/me/tokens', { name: 'Script' })).body;
  const [session] = (await device.request('GET', '/users/me/sessions')).body;
  const [factor] = (await device.request('GET', '/users/me/factors')).body;

  await grant(other, role);

  const ids = {
    merchants: tenant.id,
    users: other.id,
    roles: role.id,
    sessions: session.id,
    tokens: personal.id,
    '{method}': factor.id,
    resources: 'billing',
    permissions: 'billing',
    webhooks: webhook.id,
    deliveries: (await made(`/webhooks/${webhook.id}/test`)).id,
    'api-keys': (await made(`/merchants/${tenant.id}/api-keys`, { label: 'Spare' })).keyId,
    'step-up': (await device.request('POST', '/auth/step-up', { resource: 'billing', action: 'read' })).body.sid,
  };

  const fields = {
    email: [email, other.email, 'new@example.com'],
    emails: ['guest@example.com', email],
    newEmail: ['moved@example.com', other.email],
    password: [PASSWORD, 'short'],
    currentPassword: [PASSWORD],
    newPassword: ['lunar-Harbor-77', 'short'],
    phone: ['+14155550123'],
    code: ['123456', ...backupCodes],
    credential: [new SoftwareKey().create({ rp: { id: 'app.example.com' }, challenge: 'stale' }, PAGE.Origin)],
    method: ['email', 'backup-code', 'passkey', ...server.services.factors.keys(), 'password', 'new-password'],
    token: [/#ailita-invite=(\S+)/.exec(invitation.text)[1]],
    grant_type: ['refresh_token', 'personal_token'],
    refresh_token: [device.refreshToken],
    personal_token: [personal.token],
    slug: [tenant.slug],
    role: ['USER', 'EDITOR'],
    roleId: [role.id],
    userId: [other.id],
    memberId: [device.member.id],
    sid: [ids['step-up']],
    resource: ['billing'],
    key: [...server.services.factors.keys(), 'EDITOR'],
    locale: ['de'],
    allowedOrigins: [PAGE.Origin],
    url: [receiverUrl],
    appUrl: [receiverUrl],
    logoUrl: [receiverUrl],
  };

  return {
    tenant,
    device,
    apiKey: admin.apiKey,
    known: Object.fromEntries(Object.entries(fields).map(([name, values]) => [name, fc.constantFrom(...values)])),

    /** Ids for the parameter that follows this segment of this path. */
    async idsAfter(segment, path) {
      if (segment === 'challenges') {
        const begun = [await tenant.signIn(email), await tenant.post('/auth/passkey', {}, PAGE)];

        return [...begun, await tenant.post('/auth/login', { email })].map(({ body }) => body.challengeId);
      }

      if (segment === 'factors') {
        return ['totp', ...fields.method];
      }

      return [path.endsWith('/invitation') ? invited.id : (ids[segment] ?? tenant.id)];
    },
  };
}
