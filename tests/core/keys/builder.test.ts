import { inspect } from 'node:util';
import { QueryClient } from '@tanstack/query-core';
import { createBuilder } from 'keyweave';
import { describe, expect, test, vi } from 'vitest';
import { reactive } from 'vue';

const register = Object.freeze({ users: Object.freeze({ detail: (id) => ({ id }) }), theme: 'dark' });
const store = createBuilder(register, { prefix: ['app', 2] });

describe('keys', () => {
  test('are the prefix, the path and the arguments', () => {
    expect(store.$use).toBe(register);
    expect(store.$get()).toEqual(['app', 2]);
    expect(store.users.detail.$use(7)).toEqual(['app', 2, 'users', 'detail', 7]);
    expect(store.users.$get('active', { n: 1 })).toEqual(['app', 2, 'users', 'active', { n: 1 }]);
    expect(store.theme.$use()).toEqual(['app', 2, 'theme']);
    expect(createBuilder(register).theme.$get()).toEqual(['theme']);
  });

  test('hold arguments as given, an explicit undefined included', () => {
    const filter = new Map();
    expect(store.users.detail.$use(undefined)).toStrictEqual(['app', 2, 'users', 'detail', undefined]);
    expect(store.users.detail.$use(filter).at(-1)).toBe(filter);
  });

  test('are fresh arrays, which share nothing with the prefix that was passed', () => {
    const prefix = ['app'];
    const { $get, theme } = createBuilder(register, { prefix });
    for (const array of [prefix, $get(), theme.$use()]) array.push('changed');
    expect([$get(), theme.$use()]).toEqual([['app'], ['app', 'theme']]);
  });

  test('a prefix that is no array is refused', () => {
    expect(() => createBuilder({}, { prefix: 'app' })).toThrow(/prefix/);
  });
});

describe('the register', () => {
  test('only plain objects are branches', () => {
    const leaves = createBuilder({ list: [1], date: new Date(), run: () => {}, url: new URL('a:b'), none: null });
    expect([leaves.list[0], leaves.date.getTime, leaves.run.name, leaves.url.href, leaves.missing]).toEqual(
      Array(5).fill(undefined),
    );
    expect(leaves.none.$use()).toEqual(['none']);
  });

  test('any name can be a member', () => {
    const odd = createBuilder(JSON.parse('{"__proto__":{"constructor":1},"name":1,"length":1,"0":1}'));
    expect([odd.__proto__.constructor, odd.name, odd.length, odd[0]].map((node) => node.$get().join())).toEqual([
      '__proto__,constructor',
      'name',
      'length',
      '0',
    ]);
  });

  test('cycles are safe, and a key runs no getter', () => {
    const read = vi.fn();
    const looped = Object.defineProperty({}, 'lazy', { get: read, enumerable: true });
    looped.self = looped;
    expect(createBuilder(looped).self.self.lazy.$get()).toEqual(['self', 'self', 'lazy']);
    expect(read).not.toHaveBeenCalled();
  });

  test('may be an instance, such as an SDK', async () => {
    class Sdk {
      #name = 'sdk';
      who() {
        return this.#name;
      }
    }
    expect(await createBuilder(new Sdk()).who.$query().queryFn()).toBe('sdk');
  });

  test('a builder can be awaited, printed, destructured and made reactive', async () => {
    const awkward = createBuilder({ then: () => {}, toJSON: 1 });
    expect(await awkward).toBe(awkward);
    for (const print of [String, inspect, JSON.stringify]) expect(print(store.users)).toBeTypeOf('string');
    const { $use } = store.users.detail;
    expect([$use(1), reactive({ store }).store.users.detail.$use(1)]).toEqual(Array(2).fill($use(1)));
  });
});

describe('descriptors', () => {
  test('$query has the key of $use and sets no other option', async () => {
    const query = store.users.detail.$query(7);
    expect(query).toEqual({ queryKey: store.users.detail.$use(7), queryFn: expect.any(Function) });
    expect(await new QueryClient().fetchQuery(query)).toEqual({ id: 7 });
  });

  test('the function gets its arguments only, as they were, with its parent as this', async () => {
    const todos = { list: vi.fn() };
    const filter = { tags: ['a'], since: new Date(0) };
    const query = createBuilder({ todos }).todos.list.$query(filter);
    filter.tags.push('b');
    filter.since.setTime(5);
    expect(await new QueryClient().fetchQuery(query)).toBeNull();
    expect(todos.list.mock.calls).toEqual([[{ tags: ['a'], since: new Date(0) }]]);
    expect(todos.list.mock.contexts[0]).toBe(todos);
    expect(query.queryKey.at(-1).tags).toEqual(['a']);
  });

  test('a function that throws rejects', async () => {
    const { fail } = createBuilder({ fail: () => JSON.parse('') });
    await expect(fail.$query().queryFn()).rejects.toThrow(SyntaxError);
    await expect(fail.$mutation().mutationFn()).rejects.toThrow(SyntaxError);
  });

  test('$mutation binds the arguments, keeps them out of its key, and outdates its branch', async () => {
    const mutation = store.users.detail.$mutation(7);
    expect(mutation).toMatchObject({ mutationKey: ['app', 2, 'users', 'detail'], invalidates: [['app', 2, 'users']] });
    expect(await mutation.mutationFn('ignored')).toEqual({ id: 7 });
  });

  test('a top-level function outdates the prefix, or without one its siblings one by one', () => {
    const flat = { list: () => [], add: () => {} };
    expect(createBuilder(flat, { prefix: ['p'] }).add.$mutation().invalidates).toEqual([['p']]);
    expect(createBuilder(flat).add.$mutation().invalidates).toEqual([['list'], ['add']]);
    class Sdk {
      list() {}
      add() {}
    }
    expect(createBuilder(new Sdk()).add.$mutation().invalidates).toEqual(expect.arrayContaining([['list']]));
  });
});
