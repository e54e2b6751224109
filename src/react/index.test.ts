import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import ts from 'typescript';
import { expect, test } from '../server/testing/fixtures.js';
import { AilitaProvider, LoginForm, useAuth, useVerifyMfaContext } from './index.js';

const RIGHT = `
  import * as A from 'ailita/react';
  import { createRef } from 'react';

  export const form = <A.LoginForm ref={createRef<HTMLElement>()} className="wide" onSuccess={(id) => id.toUpperCase()} />;
  export const profile = <A.ProfileForm onSuccess={({ email }) => email.length} onError={({ code }) => code.length} />;
  export const gate = <A.VerifyMfa title={<b />} onVerified={({ sid }) => sid.length}>{({ status }) => status}</A.VerifyMfa>;
  export const roles: string[] | undefined = A.useAuthContext()?.roles;
  export const secret: string = (await A.useMerchant().addApiKey('Shop')).apiKey;

  export const auth: A.UseAuthReturn = A.useAuth();
  export const devices: A.UseSessionsReturn = A.useSessions();
  export const listed: A.SessionResponse[] = await A.useSessions().refresh();
  export const give: (grant: A.AssignRoleRequest) => Promise<void> = A.useRoles().assign;
  export const shop: A.MerchantResponse = await A.useMerchant().update({ primaryColor: null, totpAllowed: null });
  export const role: A.RoleResponse = await A.useRoles().add({ name: 'Cook', priority: 100, custom: true, mid: shop.mid });
  export const change: A.EmailChangeResponse = await A.useUser().startEmailChange('pat@example.com');
  export const view = <A.AuthProvider><A.ThemeProvider><A.ChallengeView type="EMAIL" challengeId={change.challengeId} /></A.ThemeProvider></A.AuthProvider>;
  export const byCode = <A.VerifyMfa onSuccess={(code) => code.trim()} onError={(error: Error) => error}>
    {({ error }) => <A.VerifyMfaFlow>{error}{typeof error === 'string' ? error : error?.message}</A.VerifyMfaFlow>}
  </A.VerifyMfa>;
  export const byId = <A.VerifyMfa resource="billing" onSuccess={({ sid }) => sid}>{({ error }) => error?.trim()}</A.VerifyMfa>;

  import * as sdk from 'ailita';

  export const reason: sdk.GetCurrentMemberFailureReason = sdk.GetCurrentMemberFailureReason.NotFound;
  export const apis: [sdk.TokenAPI, sdk.PublicMemberAPI] = [sdk.token, sdk.member];
  export const stepUp = async (asked: sdk.IdpOpenParams): Promise<sdk.IdpAuthResponse[]> => (await sdk.openAuthIdpModal(asked)).payload;
  export const logins: sdk.AuthResult[] = (await sdk.openAuthLoginModal({ projectId: 'acme' })).payload;

  sdk.on('AUTH_STATE_CHANGED', ({ member }: sdk.AuthStateChangedPayload) => member);
  sdk.on('TOKEN_REFRESHED', ({ accessToken }: sdk.TokenRefreshedPayload) => accessToken);
  sdk.on('TOKEN_EXPIRED', ({ expiredAt }: sdk.TokenExpiredPayload) => expiredAt);
  sdk.on('ERROR', ({ code }: sdk.ErrorPayload) => code);
  sdk.getMember({ projectId: 'acme', email: 'pat@example.com' });
  sdk.openAdminModal({ tab: 'pwa' });
`;

/** After the import, each line has one mistake. */
const WRONG = [
  "import * as A from 'ailita/react';",
  '<A.AilitaProvider slug="acme" />;',
  '<A.LoginForm view="register" />;',
  '<A.LoginForm onSuccess={(id: number) => id} />;',
  '<A.UserDetail />;',
  '<A.ChallengeView type="EMAIL" />;',
  '<A.VerifyMfaInlineFlow transition="spin" />;',
  '<A.AuthGuard requiredRoles="ADMIN" />;',
  '<A.VerifyMfa action="destroy" />;',
  '<A.SessionsList>Text</A.SessionsList>;',
  '<A.ProfileForm onSucess={() => 1} />;',
  "A.useRoles().revoke('user');",
  "A.useMerchant().update({ loginMode: 'MAGIC' });",
];

test("the built types take the docs' samples, and refuse wrong props and calls", ({ folder }) => {
  const docs = ['react', 'react-layouts', 'recipes'].map((page) => readFileSync(`docs/${page}.md`, 'utf8')).join('');
  const samples = [...docs.matchAll(/```tsx?\n(.*?)```/gs)].map(([, source]) => source);

  const files = [WRONG.join('\n'), RIGHT, ...samples].map((source, index) => {
    const file = join(folder, `${index}.tsx`);

    writeFileSync(file, source);

    return file;
  });

  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/ailita'));
  symlinkSync(resolve('node_modules/@types'), join(folder, 'node_modules/@types'));

  const program = ts.createProgram(files, {
    strict: true,
    types: [],
    skipLibCheck: true,
    jsx: ts.JsxEmit.ReactJSX,
    module: ts.ModuleKind.Preserve,
  });

  const errors = ts
    .getPreEmitDiagnostics(program)
    .map(({ file, start }) => `${basename(file.fileName)}:${file.getLineAndCharacterOfPosition(start).line}`);

  expect(samples).not.toEqual([]);
  expect(errors).toEqual(WRONG.slice(1).map((_, index) => `0.tsx:${index + 1}`));
  expect(readFileSync('dist/react/index.js', 'utf8')).toMatch(/^'use client';/);
});

test('a hook or component in the wrong place says where it belongs', () => {
  const provided = (child) => createElement(AilitaProvider, { slug: 'acme', baseUrl: '/api/v1' }, child);

  expect(() => renderToString(createElement(useAuth))).toThrow('useAuth() must be inside <AilitaProvider>');
  expect(() => renderToString(createElement(LoginForm))).toThrow('<LoginForm> must be inside <AilitaProvider>');
  expect(() => renderToString(provided(createElement(useVerifyMfaContext)))).toThrow('must be inside <VerifyMfa>');
});
