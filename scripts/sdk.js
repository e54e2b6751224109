import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { COMMONJS_FOLDER } from './commonjs.js';

/**
 * Writes the package ailita-sdk from the built one: every entry but the server's, the files that they reach, and the
 * dependencies that those import.
 *
 * @param {string} folder
 */
export function writeSdk(folder) {
  const whole = JSON.parse(readFileSync('package.json', 'utf8'));
  const { './server': _serverEntry, ...exports } = whole.exports;
  const { server: _serverTypes, ...typePaths } = whole.typesVersions['*'];

  const entries = Object.values(exports).flatMap((target) =>
    typeof target === 'string' ? [] : [target.types, target.default],
  );
  const { files, packages } = followImports(entries);

  for (const name of packages) {
    if (!whole.dependencies[name] && !whole.peerDependencies?.[name]) {
      throw new Error(`ailita-sdk imports ${name}, which package.json has as neither a dependency nor a peer.`);
    }
  }

  for (const file of [...files, COMMONJS_FOLDER, whole.customElements, 'LICENSE']) {
    cpSync(file, join(folder, file), { recursive: true });
  }

  const description = {
    name: 'ailita-sdk',
    version: whole.version,
    description: 'The browser, React and token-checking parts of ailita, without its server',
    license: whole.license,
    type: whole.type,
    engines: whole.engines,
    main: whole.main,
    types: whole.types,
    typesVersions: { '*': typePaths },
    customElements: whole.customElements,
    exports,
    files: ['dist'],
    dependencies: Object.fromEntries(Object.entries(whole.dependencies).filter(([name]) => packages.has(name))),
    peerDependencies: whole.peerDependencies,
    peerDependenciesMeta: whole.peerDependenciesMeta,
  };

  cpSync('scripts/sdk-readme.md', join(folder, 'README.md'));
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(description, null, 2)}\n`);
}

/**
 * Follows static and dynamic imports, from code to code and from types to types.
 *
 * @param {string[]} entries
 */
function followImports(entries) {
  const files = new Set(entries.map((entry) => posix.normalize(entry)));

  /** @type {Set<string>} */
  const packages = new Set();

  // The loop also visits what it adds.
  for (const file of files) {
    if (/^dist\/(server|cli)\//.test(file)) {
      throw new Error(`ailita-sdk reaches ${file}, which is the server's.`);
    }

    for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
      if (fileName.startsWith('.')) {
        const target = posix.join(posix.dirname(file), fileName);

        files.add(file.endsWith('.d.ts') ? target.replace(/\.js$/, '.d.ts') : target);
      } else if (!isBuiltin(fileName)) {
        packages.add(fileName.split('/', fileName.startsWith('@') ? 2 : 1).join('/'));
      }
    }
  }

  return { files, packages };
}
