/** A customer's Jest tests, in CommonJS, for one of the packages. They run under `node` and under `jsdom`. */
export const jestSuite = (name) => `
  const { generateKeyPairSync, sign } = require('node:crypto');
  const { act, createElement } = require('react');
  const { isInitialized, ready } = require('${name}');
  const { AilitaProvider, AuthGuard, LoginForm, useAuth } = require('${name}/react');
  const { verifyAccessToken, VerifyError } = require('${name}/verify');

  test('a token is checked', async () => {
    const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
    const options = { jwk: { ...publicKey.export({ format: 'jwk' }) } };
    const encode = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
    const claims = { sub: 'pat', sid: 'one', amr: [], exp: Math.floor(Date.now() / 1000) + 60 };
    const signed = encode({ alg: 'ES256', typ: 'at+jwt' }) + '.' + encode(claims);
    const signature = sign('sha256', Buffer.from(signed), { key: privateKey, dsaEncoding: 'ieee-p1363' });

    expect((await verifyAccessToken(signed + '.' + signature.toString('base64url'), options)).sub).toBe('pat');
    await expect(verifyAccessToken(signed + '.', options)).rejects.toBeInstanceOf(VerifyError);
  });

  test('components render', async () => {
    const Status = () => (useAuth().isLoading ? 'Restoring' : 'Signed out');
    const guard = createElement(AuthGuard, { fallback: createElement(LoginForm) }, 'Secret');
    const app = createElement(AilitaProvider, { slug: 'acme', baseUrl: '/api/v1' }, createElement(Status), guard);

    if (typeof document === 'undefined') {
      return expect(require('react-dom/server').renderToString(app)).toContain('Restoring');
    }

    const root = document.createElement('div');

    globalThis.IS_REACT_ACT_ENVIRONMENT = true;

    await act(async () => require('react-dom/client').createRoot(root).render(app));
    await ready;

    expect([root.textContent, isInitialized()]).toEqual(['Signed out', true]);
    expect(root.querySelector('ailita-login')).not.toBeNull();
  });
`;

/** A CommonJS module that uses values, classes and types of each entry. */
export const typedModule = (name) => `
  import { GetCurrentMemberFailureReason, type Member } from '${name}';
  import { AilitaError, useAuth } from '${name}/react';
  import { verifyAccessToken, VerifyError, type AccessTokenClaims } from '${name}/verify';

  export const reason: GetCurrentMemberFailureReason = GetCurrentMemberFailureReason.Revoked;
  export const member: Member | null = useAuth().user;
  export const claims: Promise<AccessTokenClaims> = verifyAccessToken('', {});
  export const isOurs = (error: unknown): error is AilitaError | VerifyError => error instanceof VerifyError;

  // @ts-expect-error
  useAuth().login(42);
`;
