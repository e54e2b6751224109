import { join } from 'node:path';
import ts from 'typescript';
import { entriesOf } from './packages.js';
import { TypeComparer } from './type-comparer.js';
import { createProgram, filesBehind, GLOBALS } from './type-program.js';

/** @typedef {{ name: string, entry: string, before: ts.Symbol, after: ts.Symbol | undefined }} Pair */

/** Types that a customer writes a value of, though no exported function takes one. */
const WRITTEN_BY_CUSTOMERS = ['Plugins'];

const VALUE = ts.SymbolFlags.Variable | ts.SymbolFlags.Function | ts.SymbolFlags.Class | ts.SymbolFlags.Enum;

/**
 * The declaration file of each public entry.
 *
 * @param {string} folder A built checkout.
 * @returns {Record<string, string>}
 */
export function typeEntriesOf(folder) {
  return { 'ailita.d.ts': join(folder, 'dist/cdn/ailita.d.ts'), ...entriesOf(folder, 'types') };
}

/**
 * @param {Record<string, string>} released Declaration files, by entry.
 * @param {Record<string, string>} current
 * @returns {string[]} The name of each break.
 */
export function compareTypes(released, current) {
  const program = createProgram([...Object.values(released), ...Object.values(current)]);
  const checker = program.getTypeChecker();
  const comparer = new TypeComparer(checker);

  const pairs = Object.entries(released).flatMap(([entry, file]) => {
    const kept = current[entry] ? exportsOf(program, current[entry]) : undefined;

    return [...exportsOf(program, file)].map(([name, before]) => ({ name, entry, before, after: kept?.get(name) }));
  });

  /** @type {string[]} */
  const breaks = [];

  // Values come first: how they use a type says whether it is an input or a result.
  for (const { name, entry, before, after } of pairs.filter(({ before }) => before.flags & VALUE)) {
    if (after && after.flags & ts.SymbolFlags.Value) {
      breaks.push(...comparer.compare(checker.getTypeOfSymbol(before), checker.getTypeOfSymbol(after), 'result', name));
    } else {
      breaks.push(`${name} of ${entry} is removed`);
    }
  }

  const types = pairs.filter(({ before }) => before.flags & ts.SymbolFlags.Type);

  for (const pair of types.sort((one, other) => rankOf(one) - rankOf(other))) {
    breaks.push(...compareNamedType(comparer, pair));
  }

  return [...new Set(breaks)];
}

/**
 * The types from which others are reached come before those.
 *
 * @param {Pair} pair
 */
function rankOf({ name }) {
  return name.startsWith('global.') || WRITTEN_BY_CUSTOMERS.includes(name) ? 0 : 1;
}

/**
 * @param {TypeComparer} comparer
 * @param {Pair} pair
 */
function compareNamedType(comparer, { name, entry, before, after }) {
  if (!after || !(after.flags & ts.SymbolFlags.Type)) {
    return [`${name} of ${entry} is removed`];
  }

  const [had, has] = [typeParametersOf(before), typeParametersOf(after)];

  if (has.all < had.all || has.required > had.required) {
    return [`${name} takes other type arguments`];
  }

  const { checker } = comparer;
  const usualRole = comparer.reached.has(before) ? 'name' : 'result';
  const role = WRITTEN_BY_CUSTOMERS.includes(name) ? 'input' : usualRole;

  return comparer.compare(checker.getDeclaredTypeOfSymbol(before), checker.getDeclaredTypeOfSymbol(after), role, name);
}

/** @param {ts.Symbol} symbol */
function typeParametersOf(symbol) {
  const declaration = symbol.declarations?.find(
    (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node),
  );

  const parameters = declaration?.typeParameters ?? [];

  return { all: parameters.length, required: parameters.filter((parameter) => !parameter.default).length };
}

/**
 * What importing an entry gives, by name: its exports, and what it adds to the global scope.
 *
 * @param {ts.Program} program
 * @param {string} entry
 */
function exportsOf(program, entry) {
  const checker = program.getTypeChecker();
  const modules = filesBehind(program, entry).map((file) => checker.getSymbolAtLocation(file));

  /** @type {Map<string, ts.Symbol>} */
  const found = new Map();

  /** @type {(namespace: ts.Symbol | undefined, prefix: string) => void} */
  const add = (namespace, prefix) => {
    const members = namespace ? checker.getExportsOfModule(namespace) : [];

    for (const member of members.filter(({ name }) => name !== GLOBALS)) {
      const symbol = member.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(member) : member;

      found.set(prefix + member.name, symbol);
      add(symbol.flags & ts.SymbolFlags.Module ? symbol : undefined, `${prefix}${member.name}.`);
    }
  };

  add(modules[0], '');

  for (const module of modules) {
    add(module?.exports?.get(ts.escapeLeadingUnderscores(GLOBALS)), 'global.');
  }

  return found;
}
