import ts from 'typescript';
import { compareObjects, isOwn } from './type-objects.js';
import { shortest } from './type-signatures.js';
import { isIndexedAccess, isObject, variantsOf } from './type-variants.js';

/**
 * How a customer's program meets a type. It writes an `input` and reads a `result`. A `name` is an exported type whose
 * uses have been compared already, so it only has to keep its parts.
 *
 * @typedef {'input' | 'result' | 'name'} Role
 */

const LITERAL = ts.TypeFlags.StringLiteral | ts.TypeFlags.NumberLiteral;

/** Results that a customer hands back as they got them, to the challenge element. Nobody writes one. */
const HANDED_BACK = ['ChallengeStep', 'PendingStep', 'CompletedStep'];

/** A program can have read nothing from a result of these types. */
const EMPTY = ts.TypeFlags.Undefined | ts.TypeFlags.Void | ts.TypeFlags.Unknown;

/**
 * Finds what would stop a program that compiled against the release. Asking the compiler whether one whole type is
 * assignable to the other is not enough: that allows a lost optional field, and a narrower parameter of a method. So
 * this walks both types, and asks the compiler about their smallest parts.
 */
export class TypeComparer {
  /** @type {Set<ts.Symbol | undefined>} The named types that the walk has met. */
  reached = new Set();

  /** @type {Map<ts.Type, Map<ts.Type, Partial<Record<Role, string[]>>>>} */
  #known = new Map();

  /** @param {ts.TypeChecker} checker */
  constructor(checker) {
    this.checker = checker;
  }

  /**
   * @param {ts.Type} before
   * @param {ts.Type} after
   * @param {Role} role
   * @param {string} path
   * @returns {string[]}
   */
  compare(before, after, role, path) {
    this.reached.add(before.aliasSymbol);

    if (before === after) {
      return [];
    }

    // `Events[Name]` is one payload, and not the union of them all. So a new event does not widen it.
    if (isIndexedAccess(before) && isIndexedAccess(after)) {
      return this.compare(before.objectType, after.objectType, role, path);
    }

    const [had, has] = [variantsOf(this.checker, before), variantsOf(this.checker, after)];
    const lost = had.flatMap((variant) => this.#findLoss(variant, has, role, path));

    if (lost.length > 0 || role !== 'result' || had.every(({ flags }) => flags & EMPTY)) {
      return lost;
    }

    return has.flatMap((variant) => this.#findSurprise(variant, had, path));
  }

  /**
   * Each variant of the release must still be there, whichever way it travels.
   *
   * @param {ts.Type} variant
   * @param {ts.Type[]} has
   * @param {Role} role
   * @param {string} path
   */
  #findLoss(variant, has, role, path) {
    if (isObject(variant) && has.some(isObject)) {
      return shortest(has.filter(isObject).map((other) => this.#compareObjects(variant, other, role, path)));
    }

    if (
      (role !== 'input' && variant.flags & EMPTY) ||
      has.some((other) => this.checker.isTypeAssignableTo(variant, other))
    ) {
      return [];
    }

    return [
      variant.flags & ts.TypeFlags.Undefined
        ? `${path} is now required`
        : `${path} loses ${this.checker.typeToString(variant)}`,
    ];
  }

  /**
   * A result may not be something that the release never gave. But a list of codes or other literals may grow.
   *
   * @param {ts.Type} variant
   * @param {ts.Type[]} had
   * @param {string} path
   */
  #findSurprise(variant, had, path) {
    const isExpected = had.some((other) =>
      isObject(other) && isObject(variant)
        ? this.#compareObjects(other, variant, 'result', path).length === 0
        : other.flags & variant.flags & LITERAL || this.checker.isTypeAssignableTo(variant, other),
    );

    return isExpected ? [] : [`${path} may now be ${this.checker.typeToString(variant)}`];
  }

  /**
   * @param {ts.Type} before
   * @param {ts.Type} after
   * @param {Role} role
   * @param {string} path
   */
  #compareObjects(before, after, role, path) {
    const byOther = this.#known.get(before) ?? new Map();
    const byRole = byOther.get(after) ?? {};

    this.#known.set(before, byOther.set(after, byRole));

    if (before !== after && !byRole[role]) {
      const symbol = before.aliasSymbol ?? before.getSymbol();
      const isNamed = symbol && isOwn(symbol) && symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias);

      for (const part of before.isIntersection() ? before.types : [before]) {
        this.reached.add(part.aliasSymbol ?? part.getSymbol());
      }

      // A type that contains itself finds this, and ends there.
      byRole[role] = [];

      // A break is named after the nearest named type, so it has one name however many ways lead to it.
      const name = isNamed ? symbol.name : path;
      const isHandedBack = role === 'input' && HANDED_BACK.includes(name);

      byRole[role] = compareObjects(this, before, after, isHandedBack ? 'name' : role, name);
    }

    return /** @type {string[]} */ (byRole[role] ?? []);
  }
}
