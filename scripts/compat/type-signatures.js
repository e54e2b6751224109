import ts from 'typescript';

/** @import { Role, TypeComparer } from './type-comparer.js' */

/**
 * The role of a function's parameters. Whoever receives a function gives it its arguments.
 *
 * @type {Record<Role, Role>}
 */
const OPPOSITE = { input: 'result', result: 'input', name: 'name' };

/**
 * The breaks of the counterpart that fits best.
 *
 * @param {string[][]} breaksOfEach
 */
export function shortest(breaksOfEach) {
  return breaksOfEach.reduce((best, breaks) => (breaks.length < best.length ? breaks : best));
}

/**
 * Each overload of the release needs one that takes its place.
 *
 * @param {TypeComparer} comparer
 * @param {ts.Type} before
 * @param {ts.Type} after
 * @param {Role} role
 * @param {string} path
 */
export function compareSignatures(comparer, before, after, role, path) {
  return [ts.SignatureKind.Call, ts.SignatureKind.Construct].flatMap((kind) => {
    const overloads = comparer.checker.getSignaturesOfType(after, kind);

    return comparer.checker
      .getSignaturesOfType(before, kind)
      .flatMap((signature) =>
        overloads.length === 0
          ? [`${path} can no longer be called`]
          : shortest(overloads.map((overload) => compareSignature(comparer, signature, overload, role, path))),
      );
  });
}

/**
 * @param {TypeComparer} comparer
 * @param {ts.Signature} before
 * @param {ts.Signature} after
 * @param {Role} role
 * @param {string} path
 */
function compareSignature(comparer, before, after, role, path) {
  const { checker } = comparer;

  const kept = before.parameters.flatMap((parameter, index) => {
    const counterpart = after.parameters[index];
    const name = `${path}(${parameter.name})`;

    return counterpart
      ? comparer.compare(checker.getTypeOfSymbol(parameter), checker.getTypeOfSymbol(counterpart), OPPOSITE[role], name)
      : [`${name} is removed`];
  });

  // A customer's callback may ignore a new parameter. A customer's call cannot.
  const demanded = after.parameters.filter((parameter, index) => {
    const earlier = before.parameters[index];

    return role === 'result' && isRequired(parameter) && !(earlier && isRequired(earlier));
  });

  return [
    ...kept,
    ...demanded.map(({ name }) => `${path}(${name}) is now required`),
    ...comparer.compare(before.getReturnType(), after.getReturnType(), role, `${path}()`),
  ];
}

/** @param {ts.Symbol} parameter */
function isRequired({ valueDeclaration: node }) {
  return Boolean(node && ts.isParameter(node) && !node.questionToken && !node.dotDotDotToken);
}
