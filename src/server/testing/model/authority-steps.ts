import { decodeJwt } from 'jose';
import { expect } from 'vitest';
import { linesOf } from '../../features/import-export/import/testing/importer.js';
import { inHours, powersOver, usingKey, withBilling } from '../test-access.js';
import { pick } from './flows.js';

const ROLES = {
  Support: [100, { ...powersOver('members', 'roles'), billing: { read: 0 } }],
  Designer: [150, powersOver('settings', 'audit')],
  Keys: [200, powersOver('keys')],
  Finance: [300, { billing: { create: 1, update: 2 } }],
  Restricted: [400, { billing: { read: 0, delete: 0 } }],
  Empty: [50, {}],
  'User|Admin': [600, {}],
};

/** Each member's roles, with the hours that they last. The first four act. */
const MEMBERS = [
  { Support: undefined },
  { ADMIN: 2 },
  { Empty: undefined, Keys: 2, Designer: 4 },
  { Support: 2, Finance: 2 },
  { Restricted: undefined },
  { 'User|Admin': undefined, Finance: 4 },
];

/** A tenant with an owner, limited admins, expiring roles and a key of every scope. */
export async function createWorld(server) {
  const tenant = await server.createTenant();
  const { admin, adminRole, createRole, grant } = await withBilling(tenant);
  const owner = await tenant.memberWithTotp({ role: 'ADMIN' });
  const roles = { ADMIN: adminRole };
  const actors = [];

  for (const [name, [priority, matrix]] of Object.entries(ROLES)) {
    roles[name] = await createRole(name, priority, matrix);
  }

  for (const [index, grants] of MEMBERS.entries()) {
    const member = await tenant.createMember(index < 4 ? {} : { password: undefined });

    for (const [name, hours] of Object.entries(grants)) {
      await grant(member, roles[name], hours && inHours(server, hours));
    }

    if (index < 4) {
      const device = await tenant.signedInDevice(member);

      actors.push({ memberId: member.id, request: (...call) => device.administer(...call) });
    }
  }

  await grant(owner, roles['User|Admin']);

  for (const scope of ['admin', 'verify', 'read', 'elevate']) {
    const key = (
      await admin('POST', `/merchants/${tenant.id}/api-keys`, { label: scope, scope, expiresAt: inHours(server, 2) })
    ).body;

    actors.push({ ...key, request: usingKey(server, key) });
  }

  // What the `elevate` key can get for the owner's session has no more authority than that key.
  const elevator = actors.at(-1);
  const elevation = { resource: 'billing', action: 'delete', ttl: 900 };
  const elevated = await elevator.request('POST', `/sessions/${decodeJwt(owner.device.token).sid}/elevate`, elevation);
  const borrowed = Object.assign(Object.create(owner.device), { token: elevated.body.accessToken });

  actors.push({ scope: 'elevate', request: (...call) => borrowed.administer(...call) });

  return { server, tenant, admin, owner, actors, deletedIds: new Set() };
}

export async function observe({ admin, tenant }) {
  const read = async (path) => (await admin('GET', path)).body;
  const roles = await read('/roles');
  const levels = await Promise.all(roles.map(async ({ id }) => [id, await read(`/roles/${id}/permissions`)]));
  const [{ items: members }, keys, webhooks, settings] = await Promise.all(
    ['/users?sort=createdAt', `/merchants/${tenant.id}/api-keys`, '/webhooks', '/merchants/me'].map(read),
  );

  return { roles, userRoleId: roles.at(-1).id, levels: Object.fromEntries(levels), members, keys, webhooks, settings };
}

/** The request that each step makes. Any actor may try any of them. */
export function requestFor({ tenant, server, owner }, state, step) {
  const others = state.members.filter(({ id }) => id !== owner.id);
  const member = pick(others, step.member) ?? owner;
  const role = pick(state.roles, step.role);
  const heldRole = pick(member.roles ?? [], step.role) ?? role;
  const expiresAt = step.hours && inHours(server, step.hours);
  const email = `new${step.member % 2}@example.com`;
  const [resource, action] = step.cell.split(' ');

  return {
    assign: ['POST', '/roles/assign', { userId: member.id, roleId: role.id, expiresAt }],
    revoke: ['DELETE', `/users/${member.id}/roles/${heldRole.id}`],
    setLevel: ['PUT', `/roles/${role.id}/permissions/${resource}`, { [action]: step.level }],
    deleteRole: ['DELETE', `/roles/${role.id}`],
    create: ['POST', '/users', { email, role: role.name }],
    invite: ['POST', '/invitations', { emails: [email], role: role.name }],
    import: ['POST', '/users/import', `email,role\n${email},${role.name}\n`],
    delete: ['DELETE', `/users/${others.find((other) => other.email === email)?.id}`],
    makeKey: ['POST', `/merchants/${tenant.id}/api-keys`, { label: 'New', scope: step.scope, expiresAt }],
    addWebhook: ['POST', '/webhooks', { url: `${server.url}/no-receiver`, events: ['invoice:paid'], expiresAt }],
    configure: ['PATCH', `/merchants/${tenant.id}`, step.settings],
    demand: ['PATCH', '/resources/ailita.settings', { acr: step.acr }],
  }[step.name];
}

/** The owner is let through the step-up for changing settings, or is asked for something that they have or can add. */
export async function expectOwnerCanUndo({ owner }) {
  const request = { resource: 'ailita.settings', action: 'update', forceStepUp: true };
  const { status } = await owner.device.request('POST', '/auth/step-up', request);

  expect(status, 'broken: some admin can undo every change').toBe(200);
}

/** Moves the members into a tenant with the same roles, where each must have the same status and grants. */
export async function expectFaithfulMove({ server, admin }, state, method) {
  const target = await (await server.createTenant()).backEnd();
  const summaryOf = ({ email, status, roles }) =>
    [email, status, roles.map((role) => [role.name, role.expiresAt])].join();

  for (const { name, priority } of state.roles.filter(({ custom }) => custom)) {
    await target('POST', '/roles', { name, priority });
  }

  const { report } = linesOf(
    (await target('POST', '/users/import', (await admin(method, '/users/export')).body)).body,
  ).at(-1);
  const moved = (await target('GET', '/users')).body.items.map(summaryOf);
  const isFaithful = report.errorCount === 0 && state.members.every((member) => moved.includes(summaryOf(member)));

  expect(isFaithful, 'broken: export and import change no status or role').toBe(true);
}
