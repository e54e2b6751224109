import * as oauth from 'oauth4webapi';
import { expect, PASSWORD, test } from '../../testing/fixtures.js';

const ON_LOOPBACK = { [oauth.allowInsecureRequests]: true };

test('oauth4webapi refreshes with its own DPoP proofs, follows the nonces and reads the errors', async ({
  tenant,
  server,
}) => {
  const authority = { issuer: tenant.issuer, token_endpoint: `${server.url}/api/v1/auth/token` };
  const client = { client_id: tenant.slug };
  const { id, email } = await tenant.createMember();
  const keys = await oauth.generateKeyPair('ES256');
  const handle = oauth.DPoP(client, keys);
  const dpopJkt = await handle.calculateThumbprint();
  const { refreshToken } = (await tenant.post('/auth/login', { email, password: PASSWORD, dpopJkt })).body;

  const refresh = async (DPoP) =>
    oauth.processRefreshTokenResponse(
      authority,
      client,
      await oauth.refreshTokenGrantRequest(authority, client, oauth.None(), refreshToken, { DPoP, ...ON_LOOPBACK }),
    );
  const call = (token, method, path) =>
    oauth.protectedResourceRequest(
      token,
      method,
      new URL(`${server.url}/api/v1${path}`),
      undefined,
      undefined,
      ON_LOOPBACK,
    );

  // It cannot be handed the sign-in's nonce, so it is told one. From then on each reply carries the next.
  await expect(refresh(handle)).rejects.toSatisfy(oauth.isDPoPNonceError);
  await refresh(handle);

  const tokens = await refresh(handle);

  expect(tokens).toMatchObject({ token_type: 'bearer', expires_in: 600 });
  expect(tokens).not.toHaveProperty('refresh_token');
  expect(await (await call(tokens.access_token, 'GET', '/users/me')).json()).toMatchObject({ id });

  // A second holder of the key spends the nonce, and the first recovers with one more request.
  const otherTab = oauth.DPoP(client, keys);

  await expect(refresh(otherTab)).rejects.toSatisfy(oauth.isDPoPNonceError);
  await refresh(otherTab);
  await expect(refresh(handle)).rejects.toSatisfy(oauth.isDPoPNonceError);
  await refresh(handle);

  await expect(refresh(oauth.DPoP(client, await oauth.generateKeyPair('ES256')))).rejects.toMatchObject({
    error: 'invalid_grant',
  });
  await expect(refresh(undefined)).rejects.toMatchObject({ error: 'invalid_dpop_proof' });

  await call(tokens.access_token, 'POST', '/auth/logout');

  await expect(refresh(handle)).rejects.toMatchObject({ error: 'invalid_grant', cause: { reason: 'revoked' } });
  await expect(call(tokens.access_token, 'GET', '/users/me')).rejects.toMatchObject({
    cause: [{ scheme: 'bearer', parameters: { error: 'invalid_token' } }],
  });
});

test('once there is an audience, oauth4webapi accepts the tokens as those of RFC 9068', async ({ tenant }) => {
  const audience = 'https://api.example.com';
  const authority = { issuer: tenant.issuer, jwks_uri: `${tenant.issuer}/.well-known/jwks.json` };

  const validate = (token, expected = audience) => {
    const request = new Request(audience, { headers: { Authorization: `Bearer ${token}` } });

    return oauth.validateJwtAccessToken(authority, request, expected, ON_LOOPBACK);
  };

  await expect(validate((await tenant.signedInDevice()).token)).rejects.toThrow('"aud" (audience) claim missing');
  await tenant.configure({ audience });

  const device = await tenant.signedInDevice();
  const signedIn = await validate(device.token);

  await device.refresh();

  expect(signedIn).toMatchObject({ sub: device.member.id, client_id: tenant.slug, aud: audience });
  expect((await validate(device.token)).jti).not.toBe(signedIn.jti);
  await expect(validate(device.token, 'https://other.example.com')).rejects.toThrow('"aud"');
});
