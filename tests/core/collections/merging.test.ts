import { collection } from 'keyweave';
import { expect, test } from 'vitest';
import { ALONE, emptyScene } from './scenes';

async function sceneWith(fields) {
  const scene = await emptyScene();
  collection(scene.client, scene.api.tasks.get);
  return { ...scene, view: scene.showCached(scene.own(1), { id: 1, ...fields }) };
}

test.each([
  [
    'is deep for plain objects',
    { at: { x: 1, y: { z: 2, w: 3 } } },
    { at: { y: { z: 5 } } },
    { at: { x: 1, y: { z: 5, w: 3 } } },
  ],
  ['replaces an array whole', { tags: ['a', 'b'] }, { tags: ['c'] }, { tags: ['c'] }],
  ['skips an id sent for an object', { owner: { id: 7 }, n: 1 }, { owner: 8, n: 2 }, { owner: { id: 7 }, n: 2 }],
  ['skips an object sent for an id', { owner: 7 }, { owner: { id: 8 } }, { owner: 7 }],
  ['skips text sent for a number', { n: 1 }, { n: '2' }, { n: 1 }],
  ['skips an object sent for an array', { tags: ['a'] }, { tags: { add: 'b' } }, { tags: ['a'] }],
  [
    'skips a field of another kind at any depth',
    { at: { x: 1, y: 1 } },
    { at: { x: [2], y: 2 } },
    { at: { x: 1, y: 2 } },
  ],
  ['lets null replace any kind', { owner: { id: 7 } }, { owner: null }, { owner: null }],
  ['lets any kind replace null', { owner: null }, { owner: { id: 7 } }, { owner: { id: 7 } }],
  ['fills a missing field', {}, { tags: ['a'] }, { tags: ['a'] }],
  ['leaves a field that JSON leaves out', { n: 1 }, { n: undefined }, { n: 1 }],
  ['shows a date as JSON sends it', { due: '2020' }, { due: new Date(0) }, { due: '1970-01-01T00:00:00.000Z' }],
])('merging %s', async (_, before, data, after) => {
  const { view, edit, quiet } = await sceneWith(before);
  edit(1, data);
  await quiet();
  expect(view.read()).toEqual({ id: 1, ...after });
});

test('a field named __proto__ stays a field', async () => {
  const { view, edit, quiet } = await sceneWith({});
  edit(1, JSON.parse('{ "__proto__": { "admin": true } }'));
  await quiet();
  expect([view.read().admin, {}.admin]).toEqual([undefined, undefined]);
});

test.each([
  ['an array', { data: [{ op: 'replace', path: '/title', value: 'x' }] }],
  ['text', { data: 'x' }],
  ['no data', {}],
  ['a form', { data: new URLSearchParams({ title: 'x' }) }],
  [
    'an object sent as a form',
    { data: { title: 'x' }, headers: { 'content-type': 'application/x-www-form-urlencoded' } },
  ],
])('%s changes nothing until the answer', async (_, input) => {
  const { api, view, write, quiet, reply } = await sceneWith({ title: 'a' });
  write(api.tasks(1).patch.$mutation(input), ALONE);
  await quiet();
  expect(view.notifications).toBe(0);
  await reply('PATCH /tasks/1', { id: 1, title: 'x' });
  expect(view.read()).toEqual({ id: 1, title: 'x' });
});

test('the cached data and the data that is sent are left as they were', async () => {
  const { view, edit, quiet, open } = await sceneWith({ at: { x: 1, y: 1 }, tags: [] });
  const [before, data] = [view.read(), { at: { x: 2 } }];
  edit(1, data);
  await quiet();
  expect(before).toEqual({ id: 1, at: { x: 1, y: 1 }, tags: [] });
  expect([data, open()[0].data]).toEqual([{ at: { x: 2 } }, { at: { x: 2 } }]);
  expect(view.read().tags).toBe(before.tags);
});
