import { dehydrate, hydrate } from '@tanstack/query-core';
import { apiMutation } from 'keyweave';
import { describe, expect, test } from 'vitest';
import { goOffline, now, story, taskScene, WITH_AND_WITHOUT } from '../collections/scenes';

/**
 * Makes writes offline, stores the cache as TanStack's persister does, and resumes them in another `QueryClient`.
 * `define` gives the arguments of their `apiMutation`, and `queryOf` the query that both pages show.
 */
async function afterReload(makeScene, queryOf, define, variables) {
  const [before, after] = [await makeScene(), await makeScene()];
  await before.show(queryOf(before));
  const goOnline = goOffline();
  const [describeWrite, options] = define(before);
  for (const each of variables) before.write(describeWrite, { ...options, mutationKey: ['stored'] }, each);
  await before.quiet();

  after.client.setMutationDefaults(['stored'], apiMutation(...define(after)));
  hydrate(after.client, JSON.parse(JSON.stringify(dehydrate(before.client))));
  const view = after.watch(queryOf(after));
  view.frames.push(view.read());
  goOnline();
  void after.client.resumePausedMutations();
  return { ...after, view };
}

const theList = ({ list }) => list();
const addTask = (api) => (title) => api.tasks.post.$mutation({ data: { title } });

describe.each(WITH_AND_WITHOUT)('restored writes, %s:', (_, makeScene) => {
  const addByHand =
    (options) =>
    ({ api, list }) => [
      addTask(api),
      { optimistic: (title, patch) => patch(list(), (rows) => [...rows, { id: -rows.length, title }]), ...options },
    ];

  test.each([{}, { scope: { id: 'tasks' } }])("the first one's refetch undoes no other, with %o", async (options) => {
    const { view, answer, waiting, drain } = await afterReload(makeScene, theList, addByHand(options), ['x', 'y']);
    await answer('POST /tasks');
    expect(await waiting()).toEqual(['POST /tasks']);
    await drain();
    expect(story(view)).toEqual(['a b c x? y?', 'a b c x y']);
  });

  test('nor does a refetch from elsewhere', async () => {
    const { view, refetch, quiet, answer, drain } = await afterReload(makeScene, theList, addByHand({}), ['x']);
    await quiet();
    refetch(view);
    await answer('GET /tasks');
    await drain();
    expect(story(view)).toEqual(['a b c x?', 'a b c x']);
  });

  test('one that is refused has what it had patched read again, though its path does not name that', async () => {
    const project = ({ api }) => api.projects(1).get.$query();
    const rename = (scene) => [
      (name) => scene.api.settings.put.$mutation({ data: { name } }),
      { optimistic: (name, patch) => patch(project(scene), (body) => ({ ...body, name })) },
    ];
    const { view, refuse, answer } = await afterReload(makeScene, project, rename, ['guess']);
    expect(view.read().name).toBe('guess');
    await refuse('PUT /settings');
    await answer('GET /projects/1');
    expect(view.read()).not.toHaveProperty('name');
  });

  test('equal variables are two writes', async () => {
    const { view, drain } = await afterReload(makeScene, theList, addByHand({}), ['x', 'x']);
    await drain();
    expect(story(view)).toEqual(['a b c x? x?', 'a b c x x']);
  });
});

describe('restored writes that a collection had shown', () => {
  test('show no draft twice, and none goes missing', async () => {
    const { view, drain } = await afterReload(taskScene, theList, ({ api }) => [addTask(api)], ['x', 'y']);
    await drain();
    expect(story(view)).toEqual(['a b c x? y?', 'a b c x y']);
  });

  test('apply no change twice, and keep their order', async () => {
    const bump = ({ api }) => [(id) => api.tasks(id).bump.post.$mutation()];
    const { view, waiting, drain } = await afterReload(taskScene, theList, bump, [1, 1]);
    expect(await waiting()).toEqual(['POST /tasks/1/bump']);
    await drain();
    expect(story(view)).toEqual(['a+2 b c']);
  });

  test('go with the refetch if they are refused', async () => {
    const remove = ({ api }) => [(id) => api.tasks(id).delete.$mutation()];
    const { view, refuse, drain } = await afterReload(taskScene, theList, remove, [2]);
    expect(now(view)).toBe('a c');
    await refuse('DELETE /tasks/2');
    await drain();
    expect(now(view)).toBe('a b c');
  });
});
