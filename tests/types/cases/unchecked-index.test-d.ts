// Compiled without noUncheckedIndexedAccess.
import { expectTypeOf, test } from 'vitest';
import { blog, type Post } from './blog.js';
import { shop, type Pet, type Receipt } from './shop.js';

test('brackets reach a slug', async () => {
  expectTypeOf(await blog.posts[5].get()).toEqualTypeOf<Post>();
  expectTypeOf(await blog.posts['first' as string].get()).toEqualTypeOf<Post>();
  expectTypeOf(await shop.pets[5].get()).toEqualTypeOf<Pet>();
  expectTypeOf(await shop.users.ada.get()).toEqualTypeOf<Receipt>();
  // @ts-expect-error -- the document says it is a number
  shop.pets['five'];
});
