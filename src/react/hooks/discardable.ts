/** These methods of a hook, as a caller sees them who wants no result. */
export type GivingNothing<Hook, Names extends keyof Hook> = {
  [Name in Names]: Hook[Name] extends (...args: infer Args) => unknown ? (...args: Args) => Promise<void> : never;
};

/**
 * A hook whose named methods also fit where `() => Promise<void>` is wanted, which TypeScript does not allow for a promise
 * of anything else. No call can choose the extra signature, because of its `this`.
 */
export type Discardable<Hook, Names extends keyof Hook> = {
  [Name in Names]: Hook[Name] extends (...args: infer Args) => unknown
    ? (this: never, ...args: Args) => Promise<void>
    : never;
} & Hook;

export function discardable<Hook, Names extends keyof Hook>(hook: Hook): Discardable<Hook, Names> {
  return hook as Discardable<Hook, Names>;
}
