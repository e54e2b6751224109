import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { ROOT } from './run.js';

// The ESLint rule that keeps src/server in layers. Imports of types count too.

const SERVER = join(ROOT, 'src', 'server');

/** The highest first. */
const LAYERS = ['app', 'features', 'auth', 'core', 'platform'];

/** @typedef {string[]} Folders The folders that a file is in, from src/server down. */

/**
 * The two sibling folders that an import goes between. A file beside them belongs to neither.
 *
 * @param {Folders} from
 * @param {Folders} to
 * @returns {[string, string] | undefined}
 */
function siblingsOf(from, to) {
  const depth = from.findIndex((name, index) => name !== to[index]);

  return depth >= 0 && depth < to.length
    ? [from.slice(0, depth + 1).join('/'), to.slice(0, depth + 1).join('/')]
    : undefined;
}

/** @param {string} file */
function foldersOf(file) {
  return relative(SERVER, dirname(file)).split(sep).filter(Boolean);
}

/** For each folder, the siblings that it imports. */
function readImports() {
  /** @type {Map<string, Set<string>>} */
  const imports = new Map();
  const paths = readdirSync(SERVER, { recursive: true, encoding: 'utf8' });

  for (const path of paths.filter((name) => /(?<!\.test)\.ts$/.test(name) && !name.split(sep).includes('testing'))) {
    const file = join(SERVER, path);

    for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
      const pair = fileName.startsWith('.') && siblingsOf(foldersOf(file), foldersOf(resolve(dirname(file), fileName)));

      if (pair) {
        imports.set(pair[0], (imports.get(pair[0]) ?? new Set()).add(pair[1]));
      }
    }
  }

  return imports;
}

/** @type {Map<string, Set<string>> | undefined} */
let imports;

/**
 * A chain of imports from one folder to another, if there is one.
 *
 * @param {string} from
 * @param {string} to
 * @returns {string[] | undefined}
 */
function chainBetween(from, to) {
  const chains = new Map([[from, [from]]]);

  imports ??= readImports();

  for (const [folder, chain] of chains) {
    for (const next of imports.get(folder) ?? []) {
      if (!chains.has(next)) {
        chains.set(next, [...chain, next]);
      }
    }
  }

  return chains.get(to);
}

/**
 * What is wrong with an import, if anything.
 *
 * @param {Folders} from
 * @param {Folders} to
 */
function problemWith(from, to) {
  const [layer = '', target = ''] = [from[0], to[0]];
  const pair = siblingsOf(from, to);

  // The package's entry is above every layer, and the contract is below.
  if (layer === '' || target === '..') {
    return undefined;
  }

  if (!LAYERS.includes(layer) || LAYERS.indexOf(target) < LAYERS.indexOf(layer)) {
    return `Imports point down: ${LAYERS.join(' → ')}. This one goes from ${layer} to ${target || 'the entry'}.`;
  }

  if (layer === 'features' && (from.length < 2 || (target === layer && to.length < 2))) {
    return 'Each file of a feature is in the folder of that feature.';
  }

  if (!pair || layer !== target) {
    return undefined;
  }

  if (layer === 'features' && from[1] !== to[1]) {
    return `A feature imports no other feature. Move what ${from[1]} needs from ${to[1]} to a lower layer.`;
  }

  const wayBack = chainBetween(pair[1], pair[0]);

  return wayBack && `Sibling folders must not import each other: ${[pair[0], ...wayBack].join(' → ')}.`;
}

/**
 * Of a template, the text before its first value: enough to tell the folder.
 *
 * @param {import('eslint').Rule.Node} node
 */
function specifierOf(node) {
  if (node.type === 'TemplateLiteral') {
    return `${node.quasis[0]?.value.raw}…`;
  }

  return 'value' in node ? String(node.value) : '';
}

/** @type {import('eslint').Rule.RuleModule} */
export const layers = {
  meta: { type: 'problem', schema: [] },

  create(context) {
    /** @param {import('eslint').Rule.Node} node */
    function check(node) {
      const specifier = specifierOf(node);
      const target = resolve(dirname(context.filename), specifier);
      const message = /^ailita($|\/)/.test(specifier)
        ? "Import the file itself: the package's entry is above every layer."
        : specifier.startsWith('.') && problemWith(foldersOf(context.filename), foldersOf(target));

      if (message) {
        context.report({ node, message });
      }
    }

    const importing = 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType';

    return { [`:matches(${importing}) > :matches(Literal, TemplateLiteral).source`]: check };
  },
};
