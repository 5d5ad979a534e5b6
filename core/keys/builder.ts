import type { Builder } from './builder-node.js';
import { describeQuery, readPrefix, type Key } from './descriptors.js';
import { isPlainObject, snapshot } from '../values/plain-data.js';

type Branch = Record<string, unknown>;

/** A register may be an instance, whose methods are on its prototypes. */
function namesOf(branch: object): string[] {
  return [
    ...Object.getOwnPropertyNames(branch),
    ...(isPlainObject(branch) ? [] : namesOf(Object.getPrototypeOf(branch))),
  ];
}

/** The member `name` of a branch's node. Its value is read only on demand, so cycles and getters cost nothing. */
function childOf(branch: Branch, branchKey: Key, name: string): object {
  const key = [...branchKey, name];
  const $get = (...rest: unknown[]): Key => [...key, ...rest];
  const call = (args: unknown[]): unknown => (branch[name] as (...args: unknown[]) => unknown)(...args);

  return mirror(key, () => isPlainObject(branch[name]) && branch[name], {
    $get,
    $use: $get,
    $query: (...args: unknown[]) => {
      const fixed = snapshot(args);
      return describeQuery($get(...fixed), () => call(snapshot(fixed)));
    },
    $mutation: (...args: unknown[]) => ({
      mutationKey: $get(),
      mutationFn: async () => call(args),
      // The empty key would match the whole cache.
      invalidates: branchKey.length ? [[...branchKey]] : namesOf(branch).map((sibling) => [sibling]),
    }),
  });
}

/** Adds to `members` a node for each name of the branch, if there is one. Any other name is `undefined`. */
function mirror(key: Key, readBranch: () => unknown, members: Branch): object {
  return new Proxy(members, {
    get(target, name: string) {
      const branch = typeof name === 'string' && !Object.hasOwn(target, name) && (readBranch() as Branch | false);
      const isMember = branch && (name in target ? Object.hasOwn(branch, name) : name in branch);
      return isMember ? childOf(branch, key, name) : target[name];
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
  return mirror(prefix, () => register, { $use: register, $get: (...rest: unknown[]) => [...prefix, ...rest] });
}
