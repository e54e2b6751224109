import { join } from 'node:path';
import { expect } from '@playwright/test';
import { URI } from 'otpauth';
import { addPasskey } from '../../../../src/server/testing/test-factors.js';
import { CODE, INVITATION, ORIGIN, PASSWORD, succeeded, Tenant } from './tenant.js';

const PAGE = { Origin: ORIGIN };
const TOTP_PERIOD = 30_000;

export const EDITOR = 'editor@example.com';
export const GUEST = 'guest@example.com';

const ADMIN = 'admin@example.com';

/** Gives a deployment members, roles, factors and an invitation, and takes its backup and its export. */
export async function fillDeployment(server) {
  const tenant = await Tenant.create(server);

  await server.serve();
  await tenant.addBilling();

  const role = await tenant.administer('POST', '/roles', { name: 'Editor', priority: 50 });

  await tenant.administer('PUT', `/roles/${role.id}/permissions/billing`, { update: 1 });
  await tenant.administer('POST', '/invitations', { emails: [GUEST], role: 'Editor' });
  await tenant.createMember(EDITOR, 'Editor');
  await tenant.createMember(ADMIN, 'ADMIN');

  const editor = await provenDevice(tenant, EDITOR);
  const { qrUri, backupCodes } = await succeeded(editor.request('POST', '/users/me/totp/init'));
  const totp = URI.parse(qrUri);

  await succeeded(editor.request('POST', '/users/me/totp/verify', { code: totp.generate() }));

  const { key: passkey } = await addPasskey(await provenDevice(tenant, ADMIN), PAGE);
  const invitation = await server.readEmail(GUEST, INVITATION);
  const files = { backup: join(server.folder, 'release.backup'), exported: join(server.folder, 'members.ndjson') };

  await server.run(['backup', files.backup]);
  await server.run(['export', '--tenant', tenant.slug, '--output', files.exported]);
  await server.stop();

  return { tenant, editor, totp, backupCodes, passkey, invitation, ...files };
}

/** A first factor needs proof of the inbox. */
async function provenDevice(tenant, email) {
  const device = await tenant.signedInDevice(email);
  const step = await succeeded(device.request('POST', '/auth/step-up', { mailbox: true }));

  await tenant.verify(step, { method: 'email', code: await tenant.server.readEmail(email, CODE) });

  return device;
}

/** Each member signs in with their password and each of their factors, and has their role. */
export async function expectMembersToSignIn(tenant, { totp, backupCodes, passkey }) {
  async function secondStepOf(email) {
    const step = await succeeded(tenant.post('/auth/login', { email, password: PASSWORD }, PAGE));

    expect(step).toMatchObject({ status: 'CHALLENGE', type: 'MFA' });

    return step;
  }

  // The code of this period may be the one that the set-up has spent.
  const code = totp.generate({ timestamp: Date.now() + TOTP_PERIOD });

  for (const answer of [
    { method: 'totp', code },
    { method: 'backup-code', code: backupCodes[0] },
  ]) {
    expect(await tenant.verify(await secondStepOf(EDITOR), answer, PAGE)).toMatchObject(signedIn(EDITOR, 'Editor'));
  }

  const step = await secondStepOf(ADMIN);
  const body = await succeeded(tenant.post(`/challenges/${step.challengeId}/send`, { method: 'passkey' }, PAGE));

  expect(await tenant.verify(step, passkey.answer({ body }), PAGE)).toMatchObject(signedIn(ADMIN, 'ADMIN'));
}

export async function expectInvitationToWork(tenant, token) {
  const request = { token, password: PASSWORD, firstName: 'Sam', lastName: 'Doe' };

  expect(await succeeded(tenant.post('/auth/accept-invitation', request))).toMatchObject(signedIn(GUEST, 'Editor'));
}

function signedIn(email, role) {
  return { status: 'COMPLETED', member: { email, role } };
}
