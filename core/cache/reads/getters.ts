// A hook takes its query, and maybe its options, as functions that the framework runs again when their inputs change.

/**
 * What a getter returns to disable its query.
 * @example useApiQuery(() => id.value && api.posts(id.value).get.$query());
 */
export type Falsy = false | 0 | 0n | '' | null | undefined;

/**
 * Options, or a function that gives them and is tracked.
 * @example useApiQuery(describe, () => ({ enabled: isOpen.value }));
 */
export type MaybeGetter<Options> = Options | (() => Options);

export function resolveOptions(options: MaybeGetter<object | undefined>): object {
  return (typeof options === 'function' ? options() : options) ?? {};
}

/** Tells `enabled: () => isOpen.value` from TanStack's `enabled: (query) => …`, by the rule that vue-query has. */
export function isGetter(option: unknown): option is () => unknown {
  return typeof option === 'function' && option.length === 0;
}

/** What a framework needs of those who run its getters. Only Solid needs anything. */
export interface GetterRules {
  /** Whether the framework threw this through a getter, as its own way to say that an input is not there. */
  isControlFlow?(thrown: unknown): boolean;
  /** Runs a getter when TanStack asks, outside the hook's tracking. Solid 2 warns of a read that is not marked so. */
  untrack?<T>(read: () => T): T;
  /** Runs it with the inputs of the transition under way, which code outside the transition does not see yet. */
  inTransition?<T>(read: () => T): Promise<T | undefined>;
}
