import { atOnce, COMPLETED, expect, inTurn, refusal, tally, test } from '../../testing/fixtures.js';

const useCode = async (tenant, email, code) =>
  tenant.verify(await tenant.signIn(email), { method: 'backup-code', code });
const backupOf = async (device) =>
  (await device.request('GET', '/users/me/factors')).body.find(({ method }) => method === 'backup-code');

test('ten codes without look-alikes come with the first factor, and are taken in any case and spacing', async ({
  tenant,
}) => {
  const { email, backupCodes, device } = await tenant.memberWithTotp();

  expect(new Set(backupCodes).size).toBe(10);
  expect(backupCodes.join('')).not.toMatch(/[0O1IL]/);

  for (const typed of [
    backupCodes[0].toLowerCase(),
    backupCodes[1].replaceAll('-', ''),
    ` ${[...backupCodes[2]].join(' ')}\n`,
  ]) {
    expect(await useCode(tenant, email, typed)).toMatchObject(COMPLETED);
  }

  expect((await backupOf(device)).details).toEqual({ remaining: 7 });
});

test('a code works once, also at the same instant, and two different ones both do', async ({ tenant, server }) => {
  const { email, backupCodes } = await tenant.memberWithTotp();
  const challenges = await atOnce(6, () => tenant.signIn(email));
  const replies = await atOnce(6, (index) =>
    tenant.verify(challenges[index], { method: 'backup-code', code: backupCodes[index % 2] }),
  );

  expect(tally(replies)).toEqual({ ok: 2, invalid_code: 4 });

  server.clock.advance(2 * 3_600_000);

  expect(await useCode(tenant, email, backupCodes[0].toLowerCase())).toMatchObject(refusal(400, 'invalid_code'));
});

test('regenerating ends the old codes, and used-up codes are not offered', async ({ tenant }) => {
  const { email, backupCodes: old, device } = await tenant.memberWithTotp();
  const { backupCodes } = (await device.request('POST', '/users/me/factors/backup-code/init')).body;

  await device.request('POST', '/users/me/factors/backup-code/verify');

  expect(await useCode(tenant, email, old[0])).toMatchObject(refusal(400, 'invalid_code'));
  expect(tally(await inTurn(10, (index) => useCode(tenant, email, backupCodes[index])))).toEqual({ ok: 10 });
  expect((await tenant.signIn(email)).body.methods).toEqual(['totp']);
});

test('they never stand alone, and cannot be removed, switched off or made the default', async ({ tenant }) => {
  const { device } = await tenant.memberWithTotp();
  const path = `/users/me/factors/backup-code/${(await backupOf(device)).id}`;

  expect(await (await tenant.provenDevice()).request('POST', '/users/me/factors/backup-code/init')).toMatchObject(
    refusal(403, 'method_disabled'),
  );
  expect(await device.request('DELETE', path)).toMatchObject(refusal(403, 'forbidden'));
  expect(await device.request('PATCH', path, { isDefault: true })).toMatchObject(refusal(400, 'invalid_argument'));
  await expect(tenant.configure({ factors: { 'backup-code': { enabled: false } } })).rejects.toThrow('must stay true');
});
