import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { layers } from '../../../scripts/layers.js';

function problemsIn(file, code) {
  const config = {
    files: ['**/*.ts'],
    languageOptions: { parser: typescript.parser },
    plugins: { ailita: { rules: { layers } } },
    rules: { 'ailita/layers': 'error' },
  };

  return new Linter().verify(code, config, `${process.cwd()}/src/server/${file}`).map(({ message }) => message);
}

test.for([
  ['core/members/new.ts', "import { a } from '../../auth/guards/guards.js';", 'Imports point down'],
  ['platform/db/new.ts', "import type { A } from '../../core/tenants/tenant.js';", 'Imports point down'],
  ['auth/guards/new.ts', "type A = import('../../app/plugins.js').Plugins;", 'Imports point down'],
  ['features/pwa/new.ts', "await import('../cdn/pages.js');", 'imports no other feature'],
  ['features/new/new.ts', "export * from '../roles/feature.js';", 'imports no other feature'],
  ['features/pwa/new.ts', 'await import(`../cdn/${name}.js`);', 'imports no other feature'],
  ['features/shared.ts', "export * from './roles/feature.js';", 'in the folder of that feature'],
  ['features/pwa/new.ts', "import '../shared.js';", 'in the folder of that feature'],
  ['core/members/new.ts', "import { a } from 'ailita/server';", 'above every layer'],
  ['core/roles/new.ts', "import { a } from '../members/queries.js';", 'must not import each other'],
  ['core/audit/new.ts', "export { a } from '../passwords/passwords.js';", 'must not import each other'],
  ['features/import-export/import/files/new.ts', "import '../formats/tables.js';", 'must not import each other'],
])('the linter refuses in %s: %s', ([file, code, problem]) => {
  expect(problemsIn(file, code)).toEqual([expect.stringContaining(problem)]);
});

test('it allows an import downwards, and one way between siblings', () => {
  const code = "import '../../platform/clock.js'; import '../roles/roles.js'; import '../../../contract/member.js';";

  expect(problemsIn('core/members/new.ts', code)).toEqual([]);
});
