import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';

export const COMMONJS_FOLDER = 'dist/cjs';

/** The ES module behind each CommonJS file, under `dist/`. */
const ENTRIES = { index: 'index', react: 'react/index', verify: 'verify/index' };

/** jose needs these, and Jest's jsdom environment hides Node.js's or has its own in their place. */
const NODE_GLOBALS = `
const { TextDecoder, TextEncoder } = require('node:util');
const crypto = require('node:crypto').webcrypto;
const Uint8Array = Object.getPrototypeOf(require('node:buffer').Buffer);
const structuredClone = globalThis.structuredClone ?? ((value) => JSON.parse(JSON.stringify(value)));`;

/**
 * Writes the entries for loaders that cannot `require` an ES module, such as Jest's. Most dependencies are ES modules only,
 * so all but React are bundled in, and their licences are written beside the files.
 */
export async function writeCommonJs() {
  const builds = Object.entries(ENTRIES).map(([name, source]) =>
    build({
      entryPoints: [`dist/${source}.js`],
      outfile: `${COMMONJS_FOLDER}/${name}.cjs`,
      bundle: true,
      format: 'cjs',
      target: 'es2022',
      // Lit's builds for Node.js draw nothing, and an older bundler may put these files in a page.
      platform: name === 'verify' ? 'node' : 'browser',
      external: ['react'],
      plugins: [shareMainEntry],
      banner: { js: name === 'verify' ? `'use strict';${NODE_GLOBALS}` : '' },
      metafile: true,
      logLevel: 'warning',
    }),
  );

  writeLicences((await Promise.all(builds)).flatMap(({ metafile }) => Object.keys(metafile.inputs)));
  writeTypes();
}

/** @type {import('esbuild').Plugin} `/react` must start the same client that the main entry's `ready` waits for. */
const shareMainEntry = {
  name: 'share-main-entry',

  setup({ onResolve }) {
    onResolve({ filter: /\.\.\/index\.js$/ }, ({ path, resolveDir }) =>
      resolve(resolveDir, path) === resolve('dist/index.js') ? { path: './index.cjs', external: true } : undefined,
    );
  },
};

/** @param {string[]} files All that went into the bundles. */
function writeLicences(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));

  const licences = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));

    return `# ${name}\n\n${file ? readFileSync(join(folder, file), 'utf8') : license}\n`;
  });

  writeFileSync(`${COMMONJS_FOLDER}/LICENSES.md`, licences.join('\n'));
}

/** Each `.d.cts` points at the ES module's types. A copy would declare the globals a second time. */
function writeTypes() {
  const program = ts.createProgram(
    Object.values(ENTRIES).map((source) => `dist/${source}.d.ts`),
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  );

  const checker = program.getTypeChecker();

  for (const [name, source] of Object.entries(ENTRIES)) {
    const file = program.getSourceFile(`dist/${source}.d.ts`);
    const module = file && checker.getSymbolAtLocation(file);
    const from = `from '../${source}.js' with { 'resolution-mode': 'import' };`;
    const lines = [`import type * as esm ${from}`, `export type * ${from}`];

    if (!module) {
      throw new Error(`dist/${source}.d.ts is missing.`);
    }

    for (const exported of checker.getExportsOfModule(module)) {
      const { flags } = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;

      if (flags & ts.SymbolFlags.Value) {
        lines.push(`export declare const ${exported.name}: typeof esm.${exported.name};`);
      }

      // A value hides the type of the same name, as that of a class.
      if (flags & ts.SymbolFlags.Value && flags & ts.SymbolFlags.Type) {
        lines.push(`export type ${exported.name} = esm.${exported.name};`);
      }
    }

    writeFileSync(`${COMMONJS_FOLDER}/${name}.d.cts`, `${lines.join('\n')}\n`);
  }
}
