import * as keyweave from 'keyweave';
import { afterEach, expect, test, vi } from 'vitest';
import { runBlock } from '../../support/manual';
import { ALONE, emptyScene, line, now, story, task } from './scenes';

// These run the very code of docs/collections.md.

afterEach(() => void vi.unstubAllGlobals());

/** A held server, and `run` for a block of the page. The block's `papi('/api')` is a client of that server. */
async function manualScene() {
  const scene = await emptyScene();
  vi.stubGlobal('fetch', scene.fetch);
  const modules = { keyweave: { ...keyweave, papi: () => keyweave.papi(scene.url) } };
  const run = (heading, more?) =>
    runBlock('collections', heading, { ...modules, './api': { queryClient: scene.client }, ...more });
  return { ...scene, run };
}

test('the tutorial: edits, creates, actions, other views, children and pushes', async () => {
  const { client, run, showCached, write, reply, waiting } = await manualScene();
  const { api } = run('Collections', { '@tanstack/vue-query': { QueryClient: class {} } });
  const modules = { './api': { api, queryClient: client } };
  modules['./tasks'] = run('Filters and pages', modules);
  for (const heading of ['Creates', 'Actions and other views', 'Children']) run(heading, modules);

  const a = task(1, 'a');
  const views = [
    showCached(api.tasks.get.$query(), [a]),
    showCached(api.tasks.get.$query({ query: { done: true } }), []),
    showCached(api.tasks.get.$query({ query: { page: 2 } }), []),
    showCached(api.favourites.get.$query(), [a]),
  ];
  const project = showCached(api.projects(1).get.$query(), { name: '', tags: [], tasks: [a] });
  write(api.tasks(1).finish.post.$mutation(), ALONE);
  write(api.tasks.post.$mutation({ data: { title: 'x' } }), ALONE);
  expect([...views.map(now), line(project.read().tasks)]).toEqual(['x? a✓', 'a✓', '', 'a✓', 'a✓']);

  write(api.tasks(views[0].read()[0].id).comments.post.$mutation({ data: { text: 'note' } }), ALONE);
  await reply('POST /tasks', task(2, 'x'));
  expect(await waiting()).toEqual(['POST /tasks/1/finish', 'POST /tasks/2/comments']);

  const pushed = [];
  views[1].observer.subscribe(({ data }) => pushed.push(line(data)));
  run('Pushes', modules);
  expect(pushed).toEqual(['a✓ Water the ferns✓', 'a✓']);
});

test('wrapped bodies', async () => {
  const { run, showCached, write, reply, waiting } = await manualScene();
  const { api } = run('Wrapped bodies');
  const note = { id: 1, text: 'a' };
  const list = showCached(api.notes.get.$query(), { data: { notes: [note], total: 1 }, warnings: [] });
  const own = showCached(api.notes(1).get.$query(), { data: note });

  write(api.notes(1).patch.$mutation({ data: { note: { text: 'b' } } }), ALONE);
  write(api.notes.post.$mutation({ data: { note: { text: 'x' } } }), ALONE);
  write(api.notes(list.read().data.notes[1].id).patch.$mutation({ data: { note: { text: 'y' } } }), ALONE);
  expect(own.read()).toEqual({ data: { id: 1, text: 'b' } });
  await reply('PATCH /notes/1', { data: { id: 1, text: 'B' } });
  await reply('POST /notes', { data: { id: 2, text: 'x' } });
  expect(await waiting()).toEqual(['PATCH /notes/2']);
  expect(story(list, (body) => line(body.data.notes))).toEqual(['a', 'b y?', 'B y?', 'B y']);
  expect(story(own)).toEqual(['a', 'b', 'B']);
});

test('shallow routes', async () => {
  const { run, showCached, write, reply, answer, waiting } = await manualScene();
  const { api } = run('Shallow routes');
  const [a, b] = ['a', 'b'].map((text, index) => ({ id: index + 7, text }));
  const list = showCached(api.posts(5).replies.get.$query(), [a, b]);
  const own = showCached(api.replies(7).get.$query(), a);

  write(api.replies(7).patch.$mutation({ data: { text: 'x' } }));
  write(api.replies(7).delete.$mutation());
  write(api.replies(8).patch.$mutation({ data: { text: 'y' } }));
  expect([now(list), now(own)]).toEqual(['y', 'x']);
  expect(await waiting()).toEqual(['PATCH /replies/7', 'PATCH /replies/8']);
  await reply('PATCH /replies/7', { id: 7, text: 'x' });
  await reply('PATCH /replies/8', { id: 8, text: 'y' });
  await answer('DELETE /replies/7');
  expect(await waiting()).toEqual(['GET /posts/5/replies']);
  expect([story(list), story(own)]).toEqual([
    ['a b', 'y'],
    ['a', 'x'],
  ]);
});

test('JSON Patch', async () => {
  const { run, showCached, write, refuse, requests } = await manualScene();
  const { listPeople, patchPerson } = run('JSON Patch');
  const list = showCached(listPeople(), [{ id: 1, name: 'Ada', city: 'London' }]);
  const replace = (path, value) => ({ id: 1, data: [{ op: 'replace', path, value }] });

  write(patchPerson, {}, replace('/name', 'Augusta'));
  write(patchPerson, {}, replace('/city', 'Turin'));
  await refuse('PATCH /people/1');
  expect(story(list, ([{ name, city }]) => `${name} ${city}`)).toEqual(['Ada London', 'Augusta Turin', 'Ada Turin']);
  expect(requests.map(({ data, headers }) => [data[0].value, headers['content-type']])).toEqual([
    ['Augusta', 'application/json-patch+json'],
    ['Turin', 'application/json-patch+json'],
  ]);
});

test('a kanban board', async () => {
  const { run, showCached, write, reply, refuse, waiting } = await manualScene();
  const { cardsIn, byRank, moveCard } = run('A kanban board');
  const card = (id, title, column, rank) => ({ id, title, column, rank });
  const columns = Object.entries({
    todo: [card(1, 'a', 'todo', 1), card(2, 'b', 'todo', 2)],
    doing: [card(3, 'c', 'doing', 1), card(4, 'd', 'doing', 2)],
    done: [],
  }).map(([name, cards]) => showCached({ ...cardsIn(name), select: byRank }, cards));
  const board = () => columns.map(now).join(' / ');

  write(moveCard, ALONE, { id: 1, column: 'doing', rank: 1.5 });
  expect(board()).toBe('b / c a d / ');
  write(moveCard, ALONE, { id: 1, column: 'done', rank: 1 });
  write(moveCard, ALONE, { id: 4, column: 'doing', rank: 0 });
  expect(board()).toBe('b / d c / a');
  expect(await waiting()).toEqual(['PATCH /cards/1', 'PATCH /cards/4']);

  await reply('PATCH /cards/1', card(1, 'a', 'doing', 1.5));
  expect(board()).toBe('b / d c / a');
  await refuse('PATCH /cards/1');
  expect(board()).toBe('b / d c a / ');
});
