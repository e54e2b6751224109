import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import lit from 'eslint-plugin-lit';
import wc from 'eslint-plugin-wc';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layers } from './scripts/layers.js';

const TESTS = ['**/*.test.ts', '**/testing/**', 'e2e/**'];

/** The folders under src/ that each may import from, besides itself. */
const MAY_IMPORT = {
  contract: [],
  client: ['contract'],
  elements: ['client', 'contract'],
  react: ['elements', 'client', 'contract'],
  server: ['contract'],
  worker: ['contract'],
  cli: ['server', 'mcp', 'contract'],
  verify: ['contract'],
  mcp: ['contract'],
};

const BROWSER_FOLDERS = ['client', 'elements', 'react', 'worker'];

const NO_LIT = { regex: '^(lit|@lit)(/|$)', message: 'The headless core has no Lit.' };

const BROWSER_PATTERNS = [
  { regex: '/contract/', allowTypeImports: true, message: 'The browser imports the contract for types only.' },
  { regex: '^(zod|node:)', message: 'This must not reach a page.' },
];

function importRules([folder, allowed]) {
  const forbidden = Object.keys(MAY_IMPORT).filter((other) => other !== folder && !allowed.includes(other));
  const message = `${folder}/ may import from: ${allowed.join(', ') || 'no other folder'}.`;

  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message },
    ...(BROWSER_FOLDERS.includes(folder) ? BROWSER_PATTERNS : []),
    ...(folder === 'client' ? [NO_LIT] : []),
  ];

  return {
    files: [`src/${folder}/**/*.ts`],
    ignores: TESTS,
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'test-results', '.ailita', 'bench/node_modules'] },
  js.configs.recommended,
  typescript.configs.recommended,

  {
    languageOptions: { globals: { ...globals.node, ...globals.browser, ailita: 'readonly' } },
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },

  {
    files: ['src/**/*.ts'],
    ignores: TESTS,
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },

  { files: ['src/elements/**/*.ts'], extends: [lit.configs['flat/recommended'], wc.configs['flat/recommended']] },

  // Chai asserts with getters, and Playwright and Vitest find a fixture's needs in a pattern that may be empty.
  { files: TESTS, rules: { '@typescript-eslint/no-unused-expressions': 'off', 'no-empty-pattern': 'off' } },

  Object.entries(MAY_IMPORT).map(importRules),

  {
    files: ['src/server/**/*.ts'],
    ignores: TESTS,
    plugins: { ailita: { rules: { layers } } },
    rules: { 'ailita/layers': 'error' },
  },
);
