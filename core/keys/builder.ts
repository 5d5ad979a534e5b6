import type { Builder } from './builder-node.js';
import { describeQuery, readPrefix, type Key } from './descriptors.js';
import { isPlainObject, snapshot } from '../values/plain-data.js';

type Branch = Record<string, unknown>;

/** A register may be an instance, whose methods are on its prototypes. */
function namesOf(branch: object): string[] {
  const inherited = isPlainObject(branch) ? [] : namesOf(Object.getPrototypeOf(branch));
  return [...Object.getOwnPropertyNames(branch), ...inherited];
}

/** The member `name` of a branch's node. Its value is read only on demand, so cycles and getters cost nothing. */
function childOf(branch: Branch, branchKey: Key, name: string): object {
  const key = [...branchKey, name];
  const $get = (...rest: unknown[]): Key => [...key, ...rest];
  // Each run gets a copy, so that a function that changes its arguments changes neither the key nor the next run.
  const call = (args: unknown[]): unknown => (branch[name] as (...args: unknown[]) => unknown)(...snapshot(args));
  const readBranch = (): Branch | undefined => (isPlainObject(branch[name]) ? branch[name] : undefined);

  return mirror(key, readBranch, {
    $get,
    $use: $get,
    $query(...args: unknown[]) {
      const fixed = snapshot(args);
      return describeQuery($get(...fixed), () => call(fixed));
    },
    $mutation(...args: unknown[]) {
      const fixed = snapshot(args);
      return {
        mutationKey: $get(),
        mutationFn: async () => call(fixed),
        // A write outdates its branch. The empty key would match the whole cache, so there its members stand for it.
        invalidates: branchKey.length ? [[...branchKey]] : namesOf(branch).map((sibling) => [sibling]),
      };
    },
  });
}

/** Adds to `members` a node for each name of the branch, if there is one. Any other name is `undefined`. */
function mirror(key: Key, readBranch: () => Branch | undefined, members: Branch): object {
  return new Proxy(members, {
    get(target, name: string) {
      const mayBeChild = typeof name === 'string' && !Object.hasOwn(target, name);
      const branch = mayBeChild && readBranch();
      // A name that every object inherits, such as `toString`, counts only where the branch has its own.
      const isChild = branch && (name in target ? Object.hasOwn(branch, name) : name in branch);
      return isChild ? childOf(branch, key, name) : target[name];
    },
  });
}

/**
 * Mirrors a nested object of functions and values as typed cache keys and query options.
 * @example
 * const store = createBuilder({ users: { detail: (id: number) => sdk.user(id) } });
 * store.users.detail.$use(7); // ['users', 'detail', 7]
 */
export function createBuilder<Register extends object>(
  register: Register,
  options?: { prefix?: undefined },
): Builder<Register>;
/**
 * Mirrors a nested object as typed cache keys that all start with `prefix`.
 * @example createBuilder({ theme: 'dark' }, { prefix: ['app', 2] }).theme.$use(); // ['app', 2, 'theme']
 */
export function createBuilder<Register extends object, const Prefix extends Key = Key>(
  register: Register,
  options: { prefix?: Prefix },
): Builder<Register, Prefix>;
export function createBuilder(register: object, options?: { prefix?: Key }): object {
  const prefix = readPrefix(options?.prefix);
  return mirror(prefix, () => register as Branch, {
    $use: register,
    $get: (...rest: unknown[]) => [...prefix, ...rest],
  });
}
