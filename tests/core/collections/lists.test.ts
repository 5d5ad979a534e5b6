import { collection } from 'keyweave';
import { describe, expect, test, vi } from 'vitest';
import { ALONE, emptyScene, now, story, task, taskScene } from './scenes';

describe('a pending write', () => {
  test('shows in every entry that holds the record, within mutate', async () => {
    const { api, show, list, own, edit, drain } = await taskScene();
    const views = [];
    for (const query of [
      list(),
      list({ done: false }),
      own(1),
      api.favourites.get.$query(),
      api.projects(1).get.$query(),
    ])
      views.push(await show(query));
    edit(1, { title: 'x' });
    expect(views.map(now)).toEqual(['x b c', 'x b c', 'x', 'x c', 'x b c']);
    await drain();
    expect(views.map((view) => story(view).length)).toEqual([2, 2, 2, 2, 2]);
  });

  test('shows in an entry that nothing has mounted', async () => {
    const { client, show, list, edit } = await taskScene();
    (await show(list())).stop();
    edit(1, { title: 'x' });
    expect(client.getQueryData(list().queryKey)[0].title).toBe('x');
  });

  test('leaves other rows their references in every frame, even as they shift', async () => {
    const { show, list, add, remove, refuse, answer, drain } = await taskScene({ options: { position: 'first' } });
    const all = await show(list());
    const [, b, c] = all.read();
    remove(1);
    add('n');
    add('m');
    await refuse('POST /tasks');
    await answer('DELETE /tasks/1');
    await drain();
    expect(now(all)).toBe('b c m');
    for (const frame of all.frames) {
      expect(frame.find(({ id }) => id === 2)).toBe(b);
      expect(frame.find(({ id }) => id === 3)).toBe(c);
    }
  });

  test('notifies no other entry, from its start to its end', async () => {
    const { api, show, list, own, edit, drain } = await taskScene();
    const others = [await show(own(1)), await show(list({ done: true })), await show(api.favourites.get.$query())];
    await show(list());
    edit(2, { title: 'x' }, ALONE);
    await drain();
    expect(others.map((view) => view.notifications)).toEqual([0, 0, 0]);
  });

  test('leaves a stale entry stale, and any entry its age', async () => {
    const { client, show, list, edit, answer } = await taskScene();
    (await show(list())).stop();
    await client.invalidateQueries();
    const { dataUpdatedAt } = client.getQueryState(list().queryKey);
    edit(1, { title: 'x' }, ALONE);
    expect(client.getQueryState(list().queryKey)).toMatchObject({ isInvalidated: true, dataUpdatedAt });
    await answer('PATCH /tasks/1');
    expect(client.getQueryState(list().queryKey)).toMatchObject({ isInvalidated: true, dataUpdatedAt });
  });
});

describe('a failure', () => {
  test('takes back that write alone, before any refetch has answered', async () => {
    const { show, list, edit, finish, bump, refuse } = await taskScene();
    const all = await show(list());
    edit(1, { title: 'x' });
    finish(1);
    bump(2);
    await refuse('PATCH /tasks/1');
    await refuse('POST /tasks/2/bump');
    expect(story(all)).toEqual(['a b c', 'x✓ b+1 c', 'a✓ b+1 c', 'a✓ b c']);
  });

  test('returns a removed row to its place, whatever has happened around it', async () => {
    const { show, list, remove, add, answer, refuse } = await taskScene({ titles: ['a', 'b', 'c', 'd'] });
    const all = await show(list());
    remove(3);
    remove(1, ALONE);
    add('n');
    await answer('DELETE /tasks/1');
    await refuse('DELETE /tasks/3');
    expect(story(all)).toEqual(['a b c d', 'b d n?', 'b c d n?']);
  });

  test("does not wait for the user's slow onError", async () => {
    const { show, list, edit, refuse } = await taskScene();
    const all = await show(list());
    edit(1, { title: 'x' }, { onError: () => new Promise(() => {}) });
    await refuse('PATCH /tasks/1');
    expect(story(all)).toEqual(['a b c', 'x b c', 'a b c']);
  });
});

test('a removed record leaves every array that holds it', async () => {
  const { api, show, list, remove, drain } = await taskScene();
  const views = [await show(list()), await show(api.favourites.get.$query()), await show(api.projects(1).get.$query())];
  remove(1);
  await drain();
  expect(views.map((view) => story(view))).toEqual([
    ['a b c', 'b c'],
    ['a c', 'c'],
    ['a b c', 'b c'],
  ]);
});

describe('a new record', () => {
  test('joins the lists that matches allows, and no other view', async () => {
    const { api, show, list, add, quiet } = await taskScene();
    const views = [];
    for (const query of [list(), list({ done: false }), list({ done: true }), api.projects(1).get.$query()])
      views.push(await show(query));
    add('n');
    await quiet();
    expect(views.map(now)).toEqual(['a b c n?', 'a b c n?', '', 'a b c']);
  });

  test('without matches joins the lists with no query', async () => {
    const { show, list, add, quiet } = await taskScene({ options: { matches: undefined } });
    const views = [await show(list()), await show(list({ done: undefined })), await show(list({ done: false }))];
    add('n');
    await quiet();
    expect(views.map(now)).toEqual(['a b c n?', 'a b c n?', 'a b c']);
  });

  test('joins only under its parent', async () => {
    const { show, commentsOf, comment, drain } = await taskScene();
    const views = [await show(commentsOf(1)), await show(commentsOf(2))];
    comment(1, 'hi');
    await drain();
    expect(views.map((view) => story(view))).toEqual([['', 'hi?', 'hi'], ['']]);
  });

  test('joins at its position, where a function gives one', async () => {
    const position = ({ page, sort }) => !page && (sort === 'new' ? 'first' : 'last');
    const { show, list, add, quiet } = await taskScene({ titles: ['a'], options: { position } });
    const views = [await show(list({ sort: 'new' })), await show(list()), await show(list({ page: 2 }))];
    add('n');
    add('m');
    await quiet();
    expect(views.map(now)).toEqual(['m? n? a', 'a n? m?', 'a']);
  });

  test('leaves the total to the refetch', async () => {
    const { api, client, showCached, list, add, quiet } = await emptyScene();
    collection(client, api.tasks.get).createdBy(api.tasks.post, (data, id) => ({ id, ...data }));
    const all = showCached(list(), { items: [task(1, 'a')], total: 1 });
    add('n');
    await quiet();
    expect([now(all), all.read().total]).toEqual(['a n?', 1]);
  });

  test('is given to matches with the query as the key holds it', async () => {
    const matches = vi.fn();
    const { show, list, add } = await taskScene({ options: { matches } });
    await show(list({ done: false, page: 2, tag: ['x', 'y'] }));
    add('n');
    expect(matches).toHaveBeenCalledWith(expect.objectContaining({ title: 'n' }), {
      done: 'false',
      page: '2',
      tag: ['x', 'y'],
    });
  });
});

describe('a changed record', () => {
  test('moves from the list that it no longer matches to the one that it does, for good', async () => {
    const { show, list, finish, drain } = await taskScene();
    const [open, done] = [await show(list({ done: false })), await show(list({ done: true }))];
    finish(2);
    await drain();
    expect([story(open), story(done)]).toEqual([
      ['a b c', 'a c'],
      ['', 'b✓'],
    ]);
  });

  test('moves back if the write fails', async () => {
    const { show, list, finish, refuse, drain } = await taskScene();
    const [open, done] = [await show(list({ done: false })), await show(list({ done: true }))];
    finish(2);
    await refuse('POST /tasks/2/finish');
    await drain();
    expect([story(open), story(done)]).toEqual([
      ['a b c', 'a c', 'a b c'],
      ['', 'b✓', ''],
    ]);
  });

  test('moves there and back by two writes, with no frame between their answers', async () => {
    const { show, list, edit, quiet, drain } = await taskScene();
    const [open, done] = [await show(list({ done: false })), await show(list({ done: true }))];
    edit(3, { done: true });
    await quiet();
    edit(3, { done: false });
    await drain();
    expect([story(open), story(done)]).toEqual([
      ['a b c', 'a b', 'a b c'],
      ['', 'c✓', ''],
    ]);
  });

  test('joins no list unless another entry of the list has its row', async () => {
    const { api, show, list, own, finish, quiet } = await taskScene();
    const done = await show(list({ done: true }));
    await show(own(1));
    await show(api.favourites.get.$query());
    finish(1);
    await quiet();
    expect(story(done)).toEqual(['']);
  });

  test('does not join a list that it matched before, as it is on another page', async () => {
    const { show, showCached, list, edit, quiet } = await taskScene();
    await show(list());
    const second = showCached(list({ page: 2 }), [task(3, 'c')]);
    edit(1, { title: 'x' });
    await quiet();
    expect(story(second)).toEqual(['c']);
  });

  test('stays in a list that was read between an edit that took it out and one that brings it back', async () => {
    const { show, list, edit, refetch, apply, answer } = await taskScene({ titles: ['a'] });
    const [open, done] = [await show(list({ done: false })), await show(list({ done: true }))];
    edit(1, { done: true }, ALONE);
    edit(1, { done: false }, ALONE);
    await apply('PATCH /tasks/1');
    for (const view of [open, done]) refetch(view);
    for (const name of ['GET /tasks?done=false', 'GET /tasks?done=true', 'PATCH /tasks/1', 'PATCH /tasks/1']) {
      await answer(name);
      expect([now(open), now(done)]).toEqual(['a', '']);
    }
  });

  test('stays in a view that is not the list, whatever its query', async () => {
    const { api, show, finish, quiet } = await taskScene();
    const liked = await show(api.favourites.get.$query({ query: { done: false } }));
    finish(1);
    await quiet();
    expect(story(liked)).toEqual(['a c', 'a✓ c']);
  });
});
