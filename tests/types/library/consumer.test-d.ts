// Compiled against the declarations that were emitted for the other files here.
import { isHttpError } from 'keyweave';
import { expectTypeOf, test } from 'vitest';
import type { Task, TaskComment } from '../cases/tasks.js';
import * as core from './core.js';
import * as byOpenapi from './openapi-collections.js';
import * as byPapi from './papi-collections.js';
import * as solid from './solid.js';
import * as vanilla from './vanilla.js';
import * as vue from './vue.js';

test('a client keeps its types through declarations', async () => {
  expectTypeOf(await core.api.posts(1).get()).toEqualTypeOf<core.Post>();
  expectTypeOf(await core.definition.path('drafts', core.posts).build().drafts.get()).toEqualTypeOf<core.Post[]>();
  expectTypeOf(await core.tags.tags('a').get()).toEqualTypeOf<string[]>();
  expectTypeOf(await core.method({ parse: 'text' })).toEqualTypeOf<string>();
  expectTypeOf(await core.alternatives({ query: { id: 1 } })).toEqualTypeOf<core.Post>();
  expectTypeOf(await core.$query({ data: { title: '' } }).queryFn()).toEqualTypeOf<core.Post>();
  expectTypeOf(await core.pet.get()).toEqualTypeOf<{ id: number; name: string }>();
  expectTypeOf(core.detail.$use(7)).toEqualTypeOf<['app', 'users', 'detail', number]>();
  // @ts-expect-error -- data is required
  core.api.posts.post();
});

test('hook results keep their types through declarations', () => {
  expectTypeOf(vue.usePosts().data.value).toEqualTypeOf<core.Post[]>();
  expectTypeOf(solid.usePosts().data).toEqualTypeOf<core.Post[]>();
  const { error } = vanilla.pet.value;
  if (isHttpError(error, 404)) expectTypeOf(error.body).toEqualTypeOf<{ missing: string }>();
});

test('collections keep their types through declarations', () => {
  expectTypeOf(byPapi.tasks.find(1)).toEqualTypeOf<Task | undefined>();
  expectTypeOf(byOpenapi.tasks.find(1)).toEqualTypeOf<Task | undefined>();
  expectTypeOf(byPapi.find(1, 5)).toEqualTypeOf<TaskComment | undefined>();
  expectTypeOf(byOpenapi.comments.find(1, 5)).toEqualTypeOf<TaskComment | undefined>();
});
