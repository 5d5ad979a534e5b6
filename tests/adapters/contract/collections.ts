import { apiMutation, openapi } from 'keyweave';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { declareTasks } from '../../core/collections/app';
import { heldServer } from '../../core/collections/held-server';
import { line } from '../../core/collections/scenes';
import { taskApi } from '../../core/collections/task-api';
import { eventually, forbidWarnings, mount } from './page';

export function collectionContract(harness) {
  let server, api, client, tasks, db;

  function useWrites(useWrite = harness.mutation) {
    const hooks = {
      add: useWrite((title) => api.tasks.post.$mutation({ data: { title } })),
      edit: useWrite(({ id, ...data }) => api.tasks(id).patch.$mutation({ data })),
      remove: useWrite((id) => api.tasks(id).delete.$mutation()),
      bump: useWrite((id) => api.tasks(id).bump.post.$mutation()),
      comment: useWrite(({ id, text }) => api.tasks(id).comments.post.$mutation({ data: { text } })),
    };
    return Object.fromEntries(Object.entries(hooks).map(([name, hook]) => [name, (given) => void hook.mutate(given)]));
  }

  const textOf = (result) => (result.isPending ? 'pending' : result.isError ? 'error' : line(result.data));
  const useList = (query?) => harness.query(() => api.tasks.get.$query({ query }));
  const draftId = () => client.getQueryData(api.tasks.get.$use()).find(tasks.isDraft).id;

  /** Mounts one component with the writes and some queries, and lets those load. Its history starts after that. */
  async function show(useQueries, useWrite?) {
    let writes;
    const setup = () => {
      const results = [useQueries()].flat();
      writes = useWrites(useWrite);
      return () => results.map(textOf).join(' / ');
    };
    const page = mount(harness, setup, { client });
    await eventually(server.waiting).not.toEqual([]);
    await server.drain();
    await eventually(page.text).not.toContain('pending');
    page.history.splice(0, Infinity, page.text());
    return { ...page, ...writes };
  }

  /** Answers all, and waits until the writes and their refetches have ended. */
  async function settle() {
    await eventually(async () => (await server.drain(), client.isMutating() + client.isFetching())).toBe(0);
  }

  describe(`${harness.name}: collections`, () => {
    forbidWarnings();
    beforeEach(async () => {
      const backend = taskApi();
      server = await heldServer(backend.handle);
      api = openapi(server.url, { fetch: server.fetch });
      client = new harness.stock.QueryClient({ defaultOptions: { queries: { retry: false, staleTime: Infinity } } });
      onTestFinished(() => client.clear());
      ({ tasks } = declareTasks(client, api));
      ({ db } = backend);
    });

    test('a write shows in every view at once, and nothing flickers until all has settled', async () => {
      const page = await show(() => [
        useList(),
        useList({ done: true }),
        harness.query(() => api.tasks(1).get.$query()),
        harness.query(() => api.favourites.get.$query()),
      ]);
      page.edit({ id: 1, done: true });
      await page.shows('a✓ b c / a✓ / a✓ / a✓ c');
      const seen = page.history.length;
      await settle();
      expect([page.history.length, db.tasks[0].done]).toEqual([seen, true]);
    });

    test('a row moves between two lists, and back if that is refused', async () => {
      const page = await show(() => [useList({ done: false }), useList({ done: true })]);
      page.edit({ id: 1, done: true });
      await page.shows('b c / a✓');
      await server.refuse('PATCH /tasks/1');
      await settle();
      await page.shows('a b c / ');
      // solid-query 5 updates each query in a microtask of its own, though all before the browser paints.
      if (harness.name !== 'Solid 1') expect(page.history).toEqual(['a b c / ', 'b c / a✓', 'a b c / ']);
    });

    test('writes to one record go in order, and a refused one is taken back alone', async () => {
      const page = await show(useList);
      page.edit({ id: 1, title: 'x' });
      await page.shows('x b c');
      page.bump(1);
      await page.shows('x+1 b c');
      expect(await server.waiting()).toEqual(['PATCH /tasks/1']);
      await server.refuse('PATCH /tasks/1');
      await page.shows('a+1 b c');
      await settle();
      expect(page.history).toEqual(['a b c', 'x b c', 'x+1 b c', 'a+1 b c']);
    });

    test('a draft can be edited at once, and those writes go with its real id', async () => {
      const page = await show(useList);
      page.add('x');
      await page.shows('a b c x?');
      const id = draftId();
      page.edit({ id, title: 'y' });
      page.bump(id);
      await page.shows('a b c y?+1');
      await settle();
      await page.shows('a b c y+1');
      expect(server.requests.map(({ name }) => name).filter((name) => !name.startsWith('GET'))).toEqual([
        'POST /tasks',
        'PATCH /tasks/100',
        'POST /tasks/100/bump',
      ]);
    });

    test('keyed rows keep their elements as a draft is confirmed, edited and refetched', async () => {
      const element = document.createElement('div');
      let writes;
      const component = () => {
        const list = useList();
        writes = useWrites();
        return harness.rows(() => (list.isPending ? [] : list.data), tasks.keyOf, line);
      };
      onTestFinished(harness.render(element, [component], { client }));
      const rows = () => [...element.querySelectorAll('li')];
      const shows = (text) => eventually(() => rows().map((row) => row.textContent)).toEqual(text.split(' '));
      await eventually(server.waiting).toEqual(['GET /tasks']);
      await settle();
      await shows('a b c');

      writes.add('x');
      await shows('a b c x?');
      const before = rows();
      writes.edit({ id: draftId(), title: 'y' });
      writes.remove(1);
      await shows('b c y?');
      await server.answer('POST /tasks');
      await shows('b c y');
      db.tasks[1].title = 'theirs';
      await settle();
      await shows('theirs c y');
      expect(rows().map((row) => before.indexOf(row))).toEqual([1, 2, 3]);
    });

    test("a draft's comments need no server, and follow it to its id without loading", async () => {
      const list = await show(useList);
      list.add('x');
      await list.shows('a b c x?');
      const setup = () => {
        const all = useList();
        const comments = harness.query(() => api.tasks(all.data.at(-1).id).comments.get.$query());
        return () => `[${textOf(comments)}]`;
      };
      const details = mount(harness, setup, { client });
      await details.shows('[]');
      list.comment({ id: draftId(), text: 'note' });
      await details.shows('[note?]');
      expect(await server.waiting()).toEqual(['POST /tasks']);
      await settle();
      await details.shows('[note]');
      expect(details.history).toEqual(['[]', '[note?]', '[note]']);
    });

    test("find is the placeholder of a draft's own entry, and follows its edits", async () => {
      const list = await show(useList);
      list.add('x');
      await list.shows('a b c x?');
      const id = draftId();
      const setup = () => {
        const task = harness.query(() => api.tasks(id).get.$query(), { placeholderData: () => tasks.find(id) });
        return () => textOf(task);
      };
      const details = mount(harness, setup, { client });
      await details.shows('x?');
      list.edit({ id, title: 'y' });
      await details.shows('y?');
      await settle();
      await details.shows('y');
      expect(details.history).toEqual(['x?', 'y?', 'y']);
    });

    test('a view that loads during a write never renders the old value', async () => {
      const list = await show(useList);
      list.edit({ id: 1, title: 'x' });
      await list.shows('x b c');
      const setup = () => {
        const task = harness.query(() => api.tasks(1).get.$query());
        return () => textOf(task);
      };
      const details = mount(harness, setup, { client });
      await eventually(server.waiting).toContain('GET /tasks/1');
      await server.answer('GET /tasks/1');
      await details.shows('x');
      await settle();
      expect(details.history).toEqual(['pending', 'x']);
    });

    test('a refetch and a push show beneath a pending write', async () => {
      const page = await show(useList);
      page.edit({ id: 1, title: 'x' });
      await page.shows('x b c');
      db.tasks[1].title = 'fetched';
      void client.invalidateQueries();
      await eventually(server.waiting).toContain('GET /tasks');
      await server.answer('GET /tasks');
      await page.shows('x fetched c');
      tasks.receive('changed', { id: 3, title: 'pushed' });
      await page.shows('x fetched pushed');
      expect(page.history).toEqual(['a b c', 'x b c', 'x fetched c', 'x fetched pushed']);
    });

    test('a write and its rollback show while the refetch of an earlier one runs', async () => {
      const page = await show(useList);
      page.edit({ id: 1, title: 'x' });
      await server.answer('PATCH /tasks/1');
      await eventually(server.waiting).toEqual(['GET /tasks']);
      page.edit({ id: 2, title: 'y' });
      await page.shows('x y c');
      await server.refuse('PATCH /tasks/2');
      await page.shows('x b c');
    });

    test.each(['a write', 'a push'])('%s shows while any other refetch runs', async (cause) => {
      const page = await show(useList);
      void client.invalidateQueries();
      await eventually(server.waiting).toEqual(['GET /tasks']);
      if (cause === 'a write') page.edit({ id: 2, title: 'y' });
      else tasks.receive('changed', { id: 2, title: 'y' });
      await page.shows('a y c');
    });

    test('an infinite query shows writes in its pages', async () => {
      const paging = { initialPageParam: 0, getNextPageParam: (last) => (last.hasMore ? last.items.at(-1).id : null) };
      let pages;
      const page = await show(
        () => (pages = harness.infinite((after) => api.tasks.get.$query({ query: { after } }), paging)),
      );
      void pages.fetchNextPage();
      await settle();
      await page.shows('a b | c');
      page.add('x');
      page.remove(1);
      await page.shows('b | c x?');
      await settle();
      await page.shows('b c | x');
    });

    test('the stock hooks do the same with apiMutation', async () => {
      const useWrite = (describeWrite) => harness.stockMutation(apiMutation(describeWrite));
      const page = await show(() => harness.stockQuery(api.tasks.get.$query()), useWrite);
      page.add('x');
      await page.shows('a b c x?');
      page.edit({ id: draftId(), title: 'y' });
      await page.shows('a b c y?');
      page.remove(2);
      await page.shows('a c y?');
      expect(await server.waiting()).toEqual(['POST /tasks', 'DELETE /tasks/2']);
      await server.refuse('DELETE /tasks/2');
      await page.shows('a b c y?');
      await settle();
      await page.shows('a b c y');
      expect(page.history).toEqual(['a b c', 'a b c x?', 'a b c y?', 'a c y?', 'a b c y?', 'a b c y']);
    });

    test('writes outlive the component that made them', async () => {
      const page = await show(useList);
      page.add('x');
      await page.shows('a b c x?');
      page.edit({ id: draftId(), title: 'y' });
      await page.shows('a b c y?');
      page.unmount();
      await settle();
      expect([line(db.tasks), line(client.getQueryData(api.tasks.get.$use()))]).toEqual(['a b c y', 'a b c y']);
    });

    test('clearing the mutation cache takes writes back, and sends none that waited', async () => {
      const page = await show(useList);
      page.add('x');
      await page.shows('a b c x?');
      page.edit({ id: draftId(), title: 'y' });
      await page.shows('a b c y?');
      client.getMutationCache().clear();
      expect(line(client.getQueryData(api.tasks.get.$use()))).toBe('a b c');
      // A limit in docs/solid.md: Solid 2 holds the view back until the write that was sent has ended.
      if (harness.name !== 'Solid 2') await page.shows('a b c');
      await server.refuse('POST /tasks');
      await page.shows('a b c');
      await settle();
      expect((await server.sent()).join()).not.toContain('PATCH');
    });
  });
}
