import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from '../server/testing/fixtures.js';
import { RIGHT_CALLS, WRONG_CALLS } from './testing/sample-calls.js';

test('ailita.d.ts stands alone, types both globals, the tags and their events, and refuses wrong calls', ({
  folder,
}) => {
  const files = Object.entries({
    'right.ts': RIGHT_CALLS.replace('TYPES', './ailita'),
    'wrong.ts': WRONG_CALLS.join('\n'),
  }).map(([name, source]) => {
    writeFileSync(join(folder, name), source);

    return join(folder, name);
  });

  copyFileSync('dist/cdn/ailita.d.ts', join(folder, 'ailita.d.ts'));

  const options = { strict: true, types: [], skipDefaultLibCheck: true, module: ts.ModuleKind.ESNext };
  const errors = ts.getPreEmitDiagnostics(ts.createProgram(files, options));

  expect(errors.map(({ file, start }) => [file.fileName, file.getLineAndCharacterOfPosition(start).line])).toEqual(
    WRONG_CALLS.map((_, line) => [files[1], line]),
  );
  expect(readFileSync('dist/cdn/ailita.d.ts', 'utf8')).toContain(
    '/** Signs this browser out in every tab, offline too. */',
  );
});
