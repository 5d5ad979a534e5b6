// Compiled with noUncheckedIndexedAccess.
import { expectTypeOf, test } from 'vitest';
import { blog, type Post } from './blog.js';
import { shop, type Pet } from './shop.js';

test("a bracket's result is possibly undefined, and the call form's is not", async () => {
  expectTypeOf(await blog.posts[5]?.get()).toEqualTypeOf<Post | undefined>();
  expectTypeOf(await shop.pets[5]?.get()).toEqualTypeOf<Pet | undefined>();
  expectTypeOf(await blog.posts(5).get()).toEqualTypeOf<Post>();
  expectTypeOf(await shop.users.me.get()).toEqualTypeOf<Pet>();
});
