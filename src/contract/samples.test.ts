import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from '../server/testing/fixtures.js';

const PAGES = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);

/** What the samples take from the text around them, and the frameworks that are not installed here. */
const SURROUNDINGS = `
  declare const app: import('express').Express;
  declare const sendMoney: import('express').RequestHandler;
  declare const element: HTMLElementTagNameMap['ailita-verify'];
  declare const email: string, code: string, token: string, secret: string, rawBody: string;
  declare const headers: Record<string, string>;
  declare function importScripts(url: string): void;
  declare module 'vue';
  declare module '@vitejs/plugin-vue';
  declare module '*.vue';
`;

function blocksIn(markdown) {
  return [...markdown.matchAll(/^ *```(\w+)\n(.*?)^ *```/gms)].map(([, language, source]) => ({ language, source }));
}

/** Each script in a page, be it a block of its own or inside HTML. */
function scriptsIn(markdown) {
  return blocksIn(markdown).flatMap(({ language, source }) => {
    if (/^(html|vue)$/.test(language)) {
      const inline = [...source.matchAll(/<script[^>]*>(.*?)<\/script>|\sonclick="(.*?)"/gs)];

      return inline
        .map(([, body, handler]) => ({ language: 'js', source: handler ?? body }))
        .filter(({ source }) => source);
    }

    return /^[jt]sx?$/.test(language) ? [{ language, source }] : [];
  });
}

test('the samples in the README, the docs and /llms.txt compile against the built types', async ({
  server,
  folder,
}) => {
  const response = await fetch(`${server.url}/llms.txt`);
  const guide = await response.text();
  const pages = { ...Object.fromEntries(PAGES.map((page) => [basename(page), readFileSync(page, 'utf8')])), guide };
  const scripts = Object.entries({ ...pages, wrong: '```js\nailita.openSignIn();\n```' }).flatMap(([page, markdown]) =>
    scriptsIn(markdown).map(({ language, source }, index) => [`${page}-${index}.${language}`, `${source}\nexport {};`]),
  );

  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/ailita'));
  ['@types', 'standardwebhooks'].forEach((name) =>
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name)),
  );

  const files = [...scripts, ['surroundings.d.ts', SURROUNDINGS]].map(([name, source]) => {
    writeFileSync(join(folder, name), source);

    return join(folder, name);
  });

  const program = ts.createProgram(files, {
    checkJs: true,
    allowJs: true,
    noEmit: true,
    skipLibCheck: true,
    // Plain JavaScript is held to the types of what it calls, and not to annotations that it does not have.
    noImplicitAny: false,
    strictNullChecks: false,
    types: ['node'],
    jsx: ts.JsxEmit.ReactJSX,
    module: ts.ModuleKind.Preserve,
  });

  const errors = ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ file, messageText }) =>
        `${basename(file?.fileName ?? '')}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );

  expect(errors).toEqual([expect.stringMatching(/^wrong-0.js: .*openSignIn/)]);
  expect(response.headers.get('Content-Type')).toBe('text/plain; charset=utf-8');
  expect(guide).toContain(`<script defer src="${server.url}/t/acme/ailita.js">`);
  expect(guide).not.toMatch(/auth\.example\.com|\.md\)/);
  expect(scriptsIn(guide).length).toBeGreaterThan(3);

  const known = JSON.stringify(JSON.parse(readFileSync('dist/cdn/custom-elements.json', 'utf8')));
  const blocks = Object.values(pages).flatMap(blocksIn);
  const tags = blocks.flatMap(({ source }) => source.match(/(?<=<)ailita-[\w-]+/g) ?? []);

  expect(tags.filter((tag) => !known.includes(`"${tag}"`))).toEqual([]);
  blocks
    .filter(({ language }) => language === 'json')
    .forEach(({ source }) => expect(() => JSON.parse(source), source).not.toThrow());
});

test.for([
  ['sh', 'sh', ['-n']],
  ['python', 'python3', ['-c', 'import sys; compile(sys.stdin.read(), "sample", "exec")']],
])('the samples in %s have no syntax error', ([wanted, program, args]) => {
  const check = (input) => spawnSync(program, args, { input, encoding: 'utf8' });
  const samples = [...PAGES, 'dist/llms.txt']
    .flatMap((page) => blocksIn(readFileSync(page, 'utf8')))
    .filter(({ language }) => language === wanted);

  expect(samples.length).toBeGreaterThan(0);
  expect(check('if (').status).toBeGreaterThan(0);
  samples.forEach(({ source }) => expect(check(source), source).toMatchObject({ status: 0, stderr: '' }));
});
