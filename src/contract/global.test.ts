import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from '../server/testing/fixtures.js';

const RIGHT = `
  import type { GetCurrentMemberFailureReason, Member } from './ailita';

  const { payload } = await window.ailita.openLoginModal({ view: 'signup' });
  export const member: Member = payload[0].member;
  export const reason: GetCurrentMemberFailureReason | undefined = (await ailita.token.getCurrentMember()).error;
  export const stop: () => void = ailita.on('TOKEN_REFRESHED', ({ accessToken }) => accessToken.length);
`;

const WRONG = `
  ailita.openLoginModal({ view: 'register' });
  ailita.on('SIGNED_IN', () => {});
  window.ailita.member.update({ role: 'ADMIN' });
`;

test('ailita.d.ts stands alone, types both globals, and refuses wrong calls', ({ folder }) => {
  const files = Object.entries({ 'right.ts': RIGHT, 'wrong.ts': WRONG }).map(([name, source]) => {
    writeFileSync(join(folder, name), source);

    return join(folder, name);
  });

  copyFileSync('dist/cdn/ailita.d.ts', join(folder, 'ailita.d.ts'));

  const options = { strict: true, types: [], skipDefaultLibCheck: true, module: ts.ModuleKind.ESNext };
  const errors = ts.getPreEmitDiagnostics(ts.createProgram(files, options));

  expect(errors.map(({ file, start }) => [file.fileName, file.getLineAndCharacterOfPosition(start).line])).toEqual(
    [1, 2, 3].map((line) => [files[1], line]),
  );
  expect(readFileSync('dist/cdn/ailita.d.ts', 'utf8')).toContain(
    '/** Signs this browser out in every tab, offline too. */',
  );
});
