import { createBuilder } from 'keyweave';
import { expectTypeOf, test } from 'vitest';
import type { Post } from './blog.js';

declare const find: (id: number, draft?: boolean) => Promise<Post>;

const register = { users: { detail: find, clear: () => {} }, theme: 'dark', tags: ['a'], since: new Date() };
const store = createBuilder(register, { prefix: ['app', 2] });

test('keys are tuples with literal segments', () => {
  expectTypeOf(store.$get()).toEqualTypeOf<['app', 2]>();
  expectTypeOf(store.theme.$use()).toEqualTypeOf<['app', 2, 'theme']>();
  expectTypeOf(store.users.$get('active', 1)).toEqualTypeOf<['app', 2, 'users', 'active', 1]>();
  expectTypeOf(store.users.detail.$use(7)).toEqualTypeOf<
    ['app', 2, 'users', 'detail', number, (boolean | undefined)?]
  >();
  expectTypeOf(createBuilder(register).theme.$use()).toEqualTypeOf<['theme']>();
  expectTypeOf(createBuilder({ 7: 'a' })[7].$use()).toEqualTypeOf<['7']>();
});

test("`$use` takes exactly the function's parameters, and `$get` anything", () => {
  expectTypeOf(store.users.detail.$get({ n: 1 })[4].n).toEqualTypeOf<1>();
  // @ts-expect-error -- the id is required
  store.users.detail.$use();
  // @ts-expect-error -- a number
  store.users.detail.$use('7');
  // @ts-expect-error -- a value takes none
  store.theme.$use(1);
});

test("the root's `$use` is the register", () => {
  expectTypeOf(store.$use).toEqualTypeOf<typeof register>();
});

test('arrays, dates and other values are leaves', () => {
  expectTypeOf<keyof typeof store.tags>().toEqualTypeOf<'$get' | '$use'>();
  expectTypeOf<keyof typeof store.since>().toEqualTypeOf<'$get' | '$use'>();
  expectTypeOf(createBuilder({ parsed: JSON.parse('1') }).parsed.$use()).toEqualTypeOf<['parsed']>();
  // @ts-expect-error -- not in the register
  store.posts;
});

test('an explicit interface works, also a cyclic one, and loses only the literals of the prefix', () => {
  interface Tree {
    size(): number;
    parent: Tree;
  }
  const tree = {} as Tree;
  expectTypeOf(createBuilder<Tree>(tree).parent.parent.size.$use()).toEqualTypeOf<['parent', 'parent', 'size']>();
  expectTypeOf(createBuilder<Tree>(tree, { prefix: ['app'] }).size.$use()).toEqualTypeOf<[...unknown[], 'size']>();
});

test('a function has descriptors with its own arguments and result', () => {
  expectTypeOf(store.users.detail.$query(7).queryFn()).toEqualTypeOf<Promise<Post>>();
  expectTypeOf(store.users.detail.$query(7).queryKey).toEqualTypeOf(store.users.detail.$use(7));
  expectTypeOf(store.users.clear.$query().queryFn()).toEqualTypeOf<Promise<null>>();
  expectTypeOf(store.users.detail.$mutation(7).mutationKey).toEqualTypeOf<['app', 2, 'users', 'detail']>();
  expectTypeOf(store.users.detail.$mutation(7).mutationFn()).toEqualTypeOf<Promise<Post>>();
  // @ts-expect-error -- a value is not a query
  store.theme.$query();
});

test('a builder keeps its type when it is awaited or destructured', async () => {
  const { users } = await store;
  expectTypeOf(users.$get()).toEqualTypeOf<['app', 2, 'users']>();
});
