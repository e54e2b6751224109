import ts from 'typescript';
import { isLibraryFile } from './type-program.js';
import { compareSignatures } from './type-signatures.js';

/** @import { Role, TypeComparer } from './type-comparer.js' */

/**
 * Whether ailita declares it, and not TypeScript or a dependency.
 *
 * @param {ts.Symbol} symbol
 */
export function isOwn(symbol) {
  return symbol.declarations?.some((node) => !isLibraryFile(node.getSourceFile().fileName)) ?? false;
}

/**
 * @param {TypeComparer} comparer
 * @param {ts.Type} before
 * @param {ts.Type} after
 * @param {Role} role
 * @param {string} path
 * @returns {string[]}
 */
export function compareObjects(comparer, before, after, role, path) {
  const { checker } = comparer;

  // An array, a promise or an event hands its contents on in the same role.
  if (isContainer(before) && isContainer(after) && before.target === after.target) {
    const has = checker.getTypeArguments(after);

    return checker
      .getTypeArguments(before)
      .slice(0, before.target.typeParameters?.length)
      .flatMap((type, index) => comparer.compare(type, has[index] ?? checker.getNeverType(), role, path));
  }

  const indexes = checker.getIndexInfosOfType(before).flatMap(({ keyType, type }) => {
    const kept = checker.getIndexInfosOfType(after).find((index) => index.keyType === keyType);

    return kept ? comparer.compare(type, kept.type, role, `${path}[key]`) : [`${path}[key] is removed`];
  });

  const added = checker.getPropertiesOfType(after).filter(({ name }) => !before.getProperty(name));
  const demanded = role === 'input' ? added.filter((property) => isPublic(property) && !isOptional(property)) : [];

  return [
    ...checker
      .getPropertiesOfType(before)
      .filter(isPublic)
      .flatMap((property) => compareProperty(comparer, property, after, role, path)),
    ...demanded.map((property) => `${declarerOf(checker, property)?.name ?? path}.${property.name} is now required`),
    ...indexes,
    ...compareSignatures(comparer, before, after, role, path),
  ];
}

/**
 * @param {TypeComparer} comparer
 * @param {ts.Symbol} before
 * @param {ts.Type} owner The current type that should have it.
 * @param {Role} role
 * @param {string} ownerPath
 */
function compareProperty(comparer, before, owner, role, ownerPath) {
  const { checker } = comparer;
  const declarer = declarerOf(checker, before);
  const path = `${declarer?.name ?? ownerPath}.${before.name}`;
  const after = checker.getPropertyOfType(owner, before.name);

  // An interface that others extend has the role of those.
  comparer.reached.add(declarer);

  if (!after || !isPublic(after)) {
    return [`${path} is removed`];
  }

  if (role === 'input' && isOptional(before) && !isOptional(after)) {
    return [`${path} is now required`];
  }

  if (
    role === 'result' &&
    hasModifier(after, ts.ModifierFlags.Readonly) &&
    !hasModifier(before, ts.ModifierFlags.Readonly)
  ) {
    return [`${path} is now read-only`];
  }

  // Both have it from the same library, as an element has the members of HTMLElement.
  if (!isOwn(before) && before.declarations?.[0] && before.declarations[0] === after.declarations?.[0]) {
    return [];
  }

  return comparer.compare(checker.getTypeOfSymbol(before), checker.getTypeOfSymbol(after), role, path);
}

/**
 * The interface of ailita's that declares a property. A break is named after it, and not after each type that inherits it.
 *
 * @param {ts.TypeChecker} checker
 * @param {ts.Symbol} property
 */
function declarerOf(checker, property) {
  const parent = property.declarations?.[0]?.parent;
  const isTopLevel = parent && ts.isInterfaceDeclaration(parent) && ts.isSourceFile(parent.parent);

  return isTopLevel && isOwn(property) ? checker.getSymbolAtLocation(parent.name) : undefined;
}

/**
 * A library's generic type. One that can be called, such as a React component, is compared as a function instead.
 *
 * @param {ts.Type} type
 * @returns {type is ts.TypeReference}
 */
function isContainer(type) {
  const symbol = type.getSymbol();
  const isReference = 'objectFlags' in type && Number(type.objectFlags) & ts.ObjectFlags.Reference;

  return Boolean(isReference) && !(symbol && isOwn(symbol)) && type.getCallSignatures().length === 0;
}

/** @param {ts.Symbol} property */
function isOptional(property) {
  return Boolean(property.flags & ts.SymbolFlags.Optional);
}

/**
 * Members whose key is a symbol or a `#name` have a different name in each build, and begin with `__`.
 *
 * @param {ts.Symbol} property
 */
function isPublic(property) {
  return !/^(__[@#]|#)/.test(property.name) && !hasModifier(property, ts.ModifierFlags.Private);
}

/**
 * @param {ts.Symbol} property
 * @param {ts.ModifierFlags} flag
 */
function hasModifier({ valueDeclaration }, flag) {
  return Boolean(valueDeclaration && ts.getCombinedModifierFlags(valueDeclaration) & flag);
}
