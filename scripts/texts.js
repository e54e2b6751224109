import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { ROOT } from './run.js';

const CALLS = ['msg', 'richMsg', 'say'];
const LISTS = ['SERVER_TEXTS', 'REASON_TEXTS'];

/** The key of every text that can be overridden. Those of `screens` and `mails` are translated. */
export function findTexts() {
  const administration = sourcesIn('src/elements/admin');
  const screens = sourcesIn('src/elements').filter((file) => !administration.includes(file));
  const emails = [...sourcesIn('src/server/core/email'), ...sourcesIn('src/server/core/sms')];

  return {
    screens: keysIn(screens),
    administration: keysIn(administration),
    mails: [...new Set([...keysIn(emails), ...factorLabels()])].sort(),
  };
}

/** @param {string} folder */
export function sourcesIn(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts') && !/\.test\.ts$|testing/.test(name))
    .map((name) => join(ROOT, folder, name));
}

/**
 * Every node of a file's syntax tree.
 *
 * @param {string} file
 */
export function nodesOf(file) {
  /** @type {ts.Node[]} */
  const nodes = [ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest)];

  for (const node of nodes) {
    ts.forEachChild(node, (child) => void nodes.push(child));
  }

  return nodes;
}

/**
 * A string or a template as a key, with `{0}` and so on for its values. Anything else gives none.
 *
 * @param {ts.Node} node
 * @returns {string[]}
 */
export function keyOf(node) {
  if (ts.isTaggedTemplateExpression(node)) {
    return keyOf(node.template);
  }

  if (ts.isTemplateExpression(node)) {
    return [node.head.text + node.templateSpans.map(({ literal }, index) => `{${index}}${literal.text}`).join('')];
  }

  return ts.isStringLiteralLike(node) ? [node.text] : [];
}

/** A notice may name any built-in factor. Each is declared in its feature's `factor.ts`, with an `id` and a `label`. */
function factorLabels() {
  return sourcesIn('src/server/features')
    .filter((file) => basename(file) === 'factor.ts')
    .flatMap(nodesOf)
    .filter(ts.isObjectLiteralExpression)
    .filter((object) => propertyOf(object, 'id'))
    .flatMap((object) => propertyOf(object, 'label')?.initializer ?? [])
    .flatMap(keyOf);
}

/**
 * @param {ts.ObjectLiteralExpression} object
 * @param {string} key
 */
function propertyOf({ properties }, key) {
  return properties.filter(ts.isPropertyAssignment).find(({ name }) => ts.isIdentifier(name) && name.text === key);
}

/** @param {string[]} files */
function keysIn(files) {
  return [...new Set(files.flatMap(nodesOf).flatMap(textsOf).flatMap(keyOf))].sort();
}

/**
 * @param {ts.Node} node
 * @returns {readonly ts.Node[]}
 */
function textsOf(node) {
  if (ts.isCallExpression(node) && ts.isIdentifier(node.expression) && CALLS.includes(node.expression.text)) {
    return node.arguments.slice(0, 1);
  }

  const isList = ts.isVariableDeclaration(node) && ts.isIdentifier(node.name) && LISTS.includes(node.name.text);

  const list = isList ? node.initializer : undefined;

  if (list && ts.isObjectLiteralExpression(list)) {
    return list.properties.filter(ts.isPropertyAssignment).map(({ initializer }) => initializer);
  }

  return list && ts.isArrayLiteralExpression(list) ? list.elements : [];
}
