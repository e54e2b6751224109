import ts from 'typescript';

/** Not the compiler's `Instantiable`, which would take every template literal for any string. */
const GENERIC = ts.TypeFlags.InstantiableNonPrimitive | ts.TypeFlags.Index;

/**
 * The members of a union, or else the type alone. A type parameter stands for whatever it may be.
 *
 * @param {ts.TypeChecker} checker
 * @param {ts.Type} type
 */
export function variantsOf(checker, type) {
  return membersOf(type).flatMap((member) => {
    if (!isGeneric(member)) {
      return [member];
    }

    const constraint = checker.getBaseConstraintOfType(member);

    return constraint && !isGeneric(constraint) ? membersOf(constraint) : [checker.getUnknownType()];
  });
}

/** @param {ts.Type} type */
function membersOf(type) {
  return type.isUnion() ? type.types : [type];
}

/**
 * @param {ts.Type} type
 * @returns {boolean}
 */
function isGeneric(type) {
  return type.isIntersection() ? type.types.some(isGeneric) : Boolean(type.flags & GENERIC);
}

/**
 * @param {ts.Type} type
 * @returns {boolean}
 */
export function isObject(type) {
  return type.isIntersection() ? type.types.every(isObject) : Boolean(type.flags & ts.TypeFlags.Object);
}

/**
 * @param {ts.Type} type
 * @returns {type is ts.IndexedAccessType}
 */
export function isIndexedAccess(type) {
  return Boolean(type.flags & ts.TypeFlags.IndexedAccess);
}
