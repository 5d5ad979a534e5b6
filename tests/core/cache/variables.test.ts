import { dehydrate, MutationCache } from '@tanstack/query-core';
import { createBuilder } from 'keyweave';
import { describe, expect, test } from 'vitest';
import { reactive } from 'vue';
import { deferred } from '../../support/async';
import { goOffline, now, RETRY, story, taskScene, WITH_AND_WITHOUT } from '../collections/scenes';

const bodies = ({ requests }) => requests.filter(({ method }) => method !== 'GET').map(({ data }) => data);
const storedVariables = (client) => dehydrate(client).mutations.map(({ state }) => state.variables);

describe.each(WITH_AND_WITHOUT)('a form that is typed into after mutate, %s,', (_, makeScene) => {
  async function formScene() {
    const scene = await makeScene();
    const { api, list } = scene;
    const optimistic = (form, patch) =>
      patch(list(), (rows) => rows.map((row) => (row.id === form.id ? { ...row, ...form.fields } : row)));
    function submit(id, title, options?) {
      const form = reactive({ id, fields: { title } });
      const describeWrite = (given) => api.tasks(given.id).patch.$mutation({ data: given.fields });
      const write = scene.write(describeWrite, { optimistic, ...options }, form);
      form.fields.title = 'unsaved';
      return { form, ...write };
    }
    return { ...scene, all: await scene.show(list()), submit };
  }

  test("is shown as it was, when another write's rollback applies its patch again", async () => {
    const { all, submit, refuse } = await formScene();
    submit(1, 'x');
    submit(2, 'y');
    await refuse('PATCH /tasks/1');
    expect(story(all)).toEqual(['a b c', 'x y c', 'a y c']);
  });

  test('is sent as it was, after a scope and in a retry', async () => {
    const scene = await formScene();
    const options = { scope: { id: 'form' }, ...RETRY };
    scene.submit(1, 'x', options);
    scene.submit(2, 'y', options);
    await scene.refuse('PATCH /tasks/1', 503);
    await scene.arrival('PATCH /tasks/1');
    await scene.drain();
    expect(bodies(scene)).toEqual([{ title: 'x' }, { title: 'x' }, { title: 'y' }]);
  });

  test('is stored and sent as it was, when it waits for the network', async () => {
    const scene = await formScene();
    const goOnline = goOffline();
    scene.submit(1, 'x');
    await scene.quiet();
    expect(storedVariables(scene.client)).toEqual([{ id: 1, fields: { title: 'x' } }]);
    goOnline();
    void scene.client.resumePausedMutations();
    await scene.drain();
    expect(bodies(scene)).toEqual([{ title: 'x' }]);
  });

  test('is stored as it was, when the network goes between two attempts', async () => {
    const { client, submit, quiet, cut } = await formScene();
    submit(1, 'x', RETRY);
    await quiet();
    goOffline();
    await cut('PATCH /tasks/1');
    await expect.poll(() => storedVariables(client)).toEqual([{ id: 1, fields: { title: 'x' } }]);
  });

  test("is itself the result's variables while the write is under way, as a pending row compares them", async () => {
    const { submit, quiet } = await formScene();
    const { observer, form } = submit(1, 'x');
    await quiet();
    expect(observer.getCurrentResult().variables).toBe(form);
  });

  test('outdates what it named at mutate, and reaches the callbacks itself', async () => {
    const { api, client, isStale, submit, drain } = await formScene();
    const searches = ['x', 'unsaved'].map((title) => api.search(title).get.$query());
    for (const { queryKey } of searches) client.setQueryData(queryKey, []);
    let seen;
    const { form } = submit(1, 'x', {
      invalidates: ({ fields }) => [api.search(fields.title).$get()],
      onSuccess: (_, variables) => (seen = variables),
    });
    await drain();
    expect(searches.map(isStale)).toEqual([true, false]);
    expect(seen).toBe(form);
  });

  test("reaches a builder's function as it was", async () => {
    const scene = await makeScene();
    const store = createBuilder({ tasks: { add: (data) => scene.api.tasks.post({ data }) } });
    const form = reactive({ title: 'x' });
    scene.write((data) => store.tasks.add.$mutation(data), {}, form);
    form.title = 'unsaved';
    await scene.drain();
    expect(bodies(scene)).toEqual([{ title: 'x' }]);
  });

  test('may be a row that a patch looks for by identity', async () => {
    const { api, all, list, write, submit, refuse } = await formScene();
    const optimistic = (task, patch) => patch(list(), (rows) => rows.filter((row) => row !== task));
    submit(1, 'x');
    write((task) => api.tasks(task.id).delete.$mutation(), { optimistic }, all.read()[1]);
    expect(now(all)).toBe('x c');
    await refuse('PATCH /tasks/1');
    expect(now(all)).toBe('a c');
  });
});

test('a draft and a merge keep the data of mutate, even behind a slow global onMutate', async () => {
  const gate = deferred();
  const scene = await taskScene({ mutationCache: new MutationCache({ onMutate: () => gate.promise }) });
  const { api, write } = scene;
  const all = await scene.show(scene.list());
  const form = reactive({ title: 'x' });
  write((data) => api.tasks.post.$mutation({ data }), {}, form);
  form.title = 'y';
  write((data) => api.tasks(1).patch.$mutation({ data }), {}, form);
  form.title = 'unsaved';
  gate.resolve();
  await scene.drain();
  expect(story(all)).toEqual(['a b c', 'y b c x?', 'y b c x']);
  expect(bodies(scene)).toEqual(expect.arrayContaining([{ title: 'x' }, { title: 'y' }]));
});
