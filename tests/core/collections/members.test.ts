import { describe, expect, test } from 'vitest';
import { ALONE, line, task, taskScene } from './scenes';

describe('keyOf', () => {
  test('is the same for a row in every frame, from its draft to its refetch, and differs between rows', async () => {
    const { tasks, show, list, add, drain } = await taskScene();
    const all = await show(list());
    add('n');
    const keys = all.read().map((row) => tasks.keyOf(row));
    all.observer.subscribe(({ data }) => seen.push(data.map((row) => tasks.keyOf(row))));
    const seen = [];
    await drain();
    expect(line(all.read())).toBe('a b c n');
    expect(new Set(keys).size).toBe(4);
    expect(new Set(seen.map(String))).toEqual(new Set([String(keys)]));
  });

  test("stays for a draft's child, as both get their ids", async () => {
    const { comments, show, watch, list, commentsOf, add, comment, drain } = await taskScene({ titles: [] });
    const all = await show(list());
    add('n');
    const [{ id }] = all.read();
    const thread = watch(commentsOf(id));
    comment(id, 'hi');
    const key = comments.keyOf(thread.read()[0], id);
    await drain();
    expect([id, 100].map((parent) => comments.keyOf({ id: 101 }, parent))).toEqual([key, key]);
  });

  test('can be given to map, as find can', async () => {
    const { tasks, comments, show, commentsOf, comment, drain } = await taskScene();
    const thread = await show(commentsOf(2));
    comment(2, 'hi');
    await drain();
    expect([{ id: 1 }, { id: 1 }].map(tasks.keyOf)).toEqual([tasks.keyOf({ id: 1 }), tasks.keyOf({ id: 1 })]);
    expect([100].map(comments.find)).toEqual(thread.read());
  });

  test("does not take another collection's record with the same id for a draft", async () => {
    const { tasks, comments, add, drain } = await taskScene();
    const before = comments.keyOf({ id: 100 });
    add('n');
    await drain();
    expect(comments.keyOf({ id: 100 })).toBe(before);
    expect(tasks.keyOf({ id: 5 })).toBe(tasks.keyOf({ id: '5' }));
  });
});

test("isDraft holds while a record has a draft's id", async () => {
  const { tasks, show, list, add, edit, answer } = await taskScene({ titles: ['a'] });
  const all = await show(list());
  edit(1, { title: 'x' });
  add('n');
  expect(all.read().map(tasks.isDraft)).toEqual([false, true]);
  await answer('POST /tasks');
  expect(all.read().map(tasks.isDraft)).toEqual([false, false]);
});

test.each(['keyOf', 'isDraft'])('%s says what it needs', async (member) => {
  const { tasks } = await taskScene();
  for (const wrong of [5, undefined, { title: 'a' }])
    expect(() => tasks[member](wrong)).toThrow(
      new TypeError(`${member}() of GET /tasks takes a record that has "id".`),
    );
});

describe('find', () => {
  test('gives the record from any view, as it is shown', async () => {
    const { api, tasks, show, edit, refuse } = await taskScene();
    expect(tasks.find(1)).toBeUndefined();
    const liked = await show(api.favourites.get.$query());
    expect([tasks.find('1'), tasks.find(2)]).toEqual([task(1, 'a'), undefined]);
    edit(1, { title: 'x' });
    expect(tasks.find(1)).toBe(liked.read()[0]);
    await refuse('PATCH /tasks/1');
    expect(tasks.find(1)).toEqual(task(1, 'a'));
  });

  test('gives a draft by either id, and one that no list shows', async () => {
    const { tasks, show, list, add, edit, answer } = await taskScene();
    const open = await show(list({ done: false }));
    add('n');
    const { id } = open.read()[3];
    edit(id, { done: true });
    expect([line(open.read()), line(tasks.find(id))]).toEqual(['a b c', 'n?✓']);
    await answer('POST /tasks');
    expect([line(tasks.find(id)), line(tasks.find(100))]).toEqual(['n✓', 'n✓']);
  });

  test('gives nothing for a removed record, though its own entry keeps it', async () => {
    const { tasks, show, own, remove, drain } = await taskScene();
    await show(own(1));
    remove(1, ALONE);
    expect(tasks.find(1)).toBeUndefined();
    await drain();
    expect(tasks.find(1)).toBeUndefined();
  });
});
