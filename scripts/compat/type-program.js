import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../run.js';

/** Stands in for `declare global`, where the declarations of two builds would merge into one. */
export const GLOBALS = '__globals';

/** @type {ts.CompilerOptions} */
const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ['lib.es2024.d.ts', 'lib.dom.d.ts'],
  types: ['node'],
  typeRoots: [join(ROOT, 'node_modules/@types')],
};

/** @type {Map<string, ts.SourceFile | undefined>} */
const libraries = new Map();

/** @param {string} fileName */
export function isLibraryFile(fileName) {
  return fileName.includes('/node_modules/');
}

/**
 * One program with the declarations of two builds, so that the compiler can relate the types of one to the other's.
 *
 * @param {string[]} files
 */
export function createProgram(files) {
  const host = ts.createCompilerHost(OPTIONS);
  const { getSourceFile } = host;

  host.getSourceFile = (fileName, version) => {
    if (!isLibraryFile(fileName)) {
      const text = ts.sys.readFile(fileName)?.replaceAll(/^declare global\b/gm, `export declare namespace ${GLOBALS}`);

      return text === undefined ? undefined : ts.createSourceFile(fileName, text, version);
    }

    if (!libraries.has(fileName)) {
      libraries.set(fileName, getSourceFile(fileName, version));
    }

    return libraries.get(fileName);
  };

  // A customer has one copy of React's types, whichever build they use. So both builds get the working tree's.
  host.resolveModuleNameLiterals = (literals, importer) =>
    literals.map(({ text }) => {
      const isOwnImport = text.startsWith('.') || isLibraryFile(importer);
      const shared = isOwnImport ? undefined : ts.resolveModuleName(text, join(ROOT, 'index.ts'), OPTIONS, host);

      return shared?.resolvedModule ? shared : ts.resolveModuleName(text, importer, OPTIONS, host);
    });

  return ts.createProgram(files, OPTIONS, host);
}

/**
 * An entry, and every file of its package that it imports, directly or not.
 *
 * @param {ts.Program} program
 * @param {string} entry
 */
export function filesBehind(program, entry) {
  const paths = new Set([resolve(entry)]);

  /** @type {ts.SourceFile[]} */
  const files = [];

  // The loop also visits what it adds.
  for (const path of paths) {
    // The compiler would go on with `any` in its place, and everything fits that.
    if (!existsSync(path)) {
      throw new Error(`${path} is imported by the public types, but is missing.`);
    }

    // A file that only a `declare module` names is no part of the program.
    const file = program.getSourceFile(path);
    const imports = file ? ts.preProcessFile(file.text).importedFiles : [];

    files.push(...(file ? [file] : []));

    for (const { fileName } of imports.filter(({ fileName }) => fileName.startsWith('.'))) {
      paths.add(resolve(path, '..', fileName.replace(/\.js$/, '.d.ts')));
    }
  }

  return files;
}
