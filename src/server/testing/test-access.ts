export const DELETE_BILLING = { resource: 'billing', action: 'delete' };
export const READ_BILLING = { resource: 'billing', action: 'read' };

/** Gives the tenant the resource `billing`, which every member may read, and delete after a step-up. */
export async function withBilling(tenant, resource = {}) {
  const admin = await tenant.backEnd();
  const [adminRole, userRole] = (await admin('GET', '/roles')).body;
  const setLevels = (role, levels, key = 'billing') => admin('PUT', `/roles/${role.id}/permissions/${key}`, levels);
  const grant = (member, role, expiresAt = undefined) =>
    admin('POST', '/roles/assign', { userId: member.id, roleId: role.id, expiresAt });

  await admin('POST', '/resources', { key: 'billing', ...resource });
  await setLevels(userRole, { read: 1, update: 0, delete: 2 });

  /** A custom role with these levels, by resource. */
  async function createRole(name, priority, matrix = {}) {
    const role = (await admin('POST', '/roles', { name, priority })).body;

    for (const [key, levels] of Object.entries(matrix)) {
      await setLevels(role, levels, key);
    }

    return role;
  }

  return { admin, adminRole, userRole, setLevels, grant, createRole, checker: await tenant.backEnd('verify') };
}

/** Steps up with the member's authenticator app, and gives the id. */
export async function stepUpWithTotp({ device, nextCode }, request = DELETE_BILLING) {
  const challenge = await device.request('POST', '/auth/step-up', request);

  return (await device.tenant.verify(challenge, { method: 'totp', code: nextCode() })).body.sid;
}

export const EVERYTHING = { create: 1, read: 1, update: 1, delete: 1 };

/** Every level of these built-in resources, such as `members`. */
export function powersOver(...areas) {
  return Object.fromEntries(areas.map((area) => [`ailita.${area}`, EVERYTHING]));
}

export function inHours({ clock }, hours) {
  return new Date(clock.now() + hours * 3_600_000).toISOString();
}

/** Gives a function that makes requests with this key. */
export function usingKey(server, { apiKey }) {
  return (method, path, body) => server.request(method, path, { body, headers: { 'X-Api-Key': apiKey } });
}
