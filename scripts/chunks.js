import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';

/** What the bundler's output has where the version will be. */
export const UNVERSIONED = 'UNVERSIONED';

const OWN_IMPORT = new RegExp(`import\\(["'\`]\\./([\\w-]+)-${UNVERSIONED}\\.js["'\`]\\)`, 'g');

/** @typedef {{ name: string, code: string, imports: string[], isEntry: boolean }} Chunk */

/**
 * Writes the chunks to `dist/cdn/chunks/`, under names that hold one hash of them all. Beside that folder it writes
 * `chunks.json`, which lists the files of each entry, and `chunk-manifest.json`, which goes into the script.
 *
 * @param {import('vite').Rolldown.RolldownOutput[]} bundles
 */
export function writeChunks(bundles) {
  const chunks = bundles
    .flatMap(({ output }) => output)
    .flatMap((file) => (file.type === 'chunk' ? [toChunk(file)] : []));
  const version = createHash('sha256').update(JSON.stringify(chunks)).digest('hex').slice(0, 10);
  const entries = chunks.filter(({ isEntry }) => isEntry);

  /** @param {string} name */
  const pathOf = (name) => `chunks/${name}-${version}.js`;

  /** @type {Record<string, string>} */
  const hashes = {};

  /** @param {{ name: string, code: string }} chunk */
  function write({ name, code }) {
    const content = code.replaceAll(`-${UNVERSIONED}.js`, `-${version}.js`);

    writeFileSync(`dist/cdn/${pathOf(name)}`, content);
    hashes[name] = `sha256-${createHash('sha256').update(content).digest('base64')}`;
  }

  mkdirSync('dist/cdn/chunks', { recursive: true });
  chunks.forEach(write);

  const imports = importsOf(chunks, chunks);

  write({
    name: 'hashes',
    code: `export const hashes=${JSON.stringify(hashes)},imports=${JSON.stringify(imports)};\n`,
  });

  const files = entries.map(({ name }) => [name, [name, ...(imports[name] ?? [])].map(pathOf)]);

  const manifest = {
    version,
    imports: importsOf(entries, chunks),
    hashes: { hashes: hashes.hashes },
  };

  writeFileSync('dist/chunks.json', JSON.stringify(Object.fromEntries(files)));
  writeFileSync('dist/chunk-manifest.json', JSON.stringify(manifest));
}

/**
 * A chunk's own `import()` of another goes through the script's loader, which verifies it and can try it again.
 *
 * @param {import('vite').Rolldown.OutputChunk} file
 * @returns {Chunk}
 */
function toChunk({ fileName, code, imports, isEntry }) {
  const viaLoader = code.replaceAll(OWN_IMPORT, 'window[Symbol.for("ailita.widget")].load("$1")');

  if (/\bimport\(/.test(viaLoader)) {
    throw new Error(`${fileName} has an import() that would not go through the loader.`);
  }

  return { name: nameOf(fileName), code: viaLoader, imports: imports.map(nameOf), isEntry };
}

/** @param {string} fileName */
function nameOf(fileName) {
  if (!fileName.endsWith(`-${UNVERSIONED}.js`)) {
    throw new Error(`Two chunks have the name of ${fileName}. Rename the source file of one.`);
  }

  return fileName.replace(`-${UNVERSIONED}.js`, '');
}

/**
 * All that each of these chunks imports, directly or not. One that imports nothing is left out.
 *
 * @param {Chunk[]} listed
 * @param {Chunk[]} all
 * @returns {Record<string, string[]>}
 */
function importsOf(listed, all) {
  const lists = listed.map(({ name, imports }) => {
    const found = new Set(imports);

    for (const imported of found) {
      all.find((chunk) => chunk.name === imported)?.imports.forEach((next) => found.add(next));
    }

    return { name, imports: [...found].sort() };
  });

  return Object.fromEntries(
    lists.filter(({ imports }) => imports.length > 0).map(({ name, imports }) => [name, imports]),
  );
}
