import { HttpError, papi, ValidationError } from 'keyweave';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { rejection } from '../../support/async';

const count = z.string().transform(Number);
const item = z.object({ count });

const answer = (body, status = 200) => ({ fetch: async () => Response.json(body, { status }) });
const get = (example, body) => papi('').get(example).build(answer(body)).get();

test.each([
  [[item], [{ count: '1' }, { count: '2' }], [{ count: 1 }, { count: 2 }]],
  [[item], [], []],
  [[[count]], [['1']], [[1]]],
  [
    [count, z.boolean()],
    [true, '1'],
    [true, 1],
  ],
  [
    { items: [count], total: 0 },
    { items: ['1'], total: 'any', more: 1 },
    { items: [1], total: 'any', more: 1 },
  ],
  [{ note: z.string().optional(), unit: z.string().default('kg') }, {}, { unit: 'kg' }],
])('schemas inside an example give their output (%#)', async (example, body, expected) => {
  expect(await get(example, body)).toStrictEqual(expected);
});

test.each([
  [[item], [{ count: '1' }, { count: 2 }], 'response.1.count'],
  [[item], {}, 'response'],
  [{ items: [count] }, { items: [1] }, 'response.items.0'],
  [{ items: [count] }, {}, 'response.items'],
  [{ items: [count] }, null, 'response'],
])('they refuse a response by its field (%#)', async (example, body, field) => {
  const error = await rejection(get(example, body));
  expect(error).toBeInstanceOf(ValidationError);
  expect(error.message).toContain(`invalid ${field},`);
});

test('they check a request', async () => {
  const api = papi('')
    .post(0, (e) => e.bodyReq([item]).queryOpt({ page: z.number() }))
    .build(answer(1));
  expect(await api.post({ data: [{ count: '1' }], query: { page: 1 } })).toBe(1);
  await expect(api.post({ data: [{ count: 1 }] })).rejects.toThrow('data.0.count');
  await expect(api.post({ data: [], query: { page: 'x' } })).rejects.toThrow('query.page');
});

test("a declared failure must pass them, and have the example's keys", async () => {
  const definition = papi('').get(0, (e) => e.error({ code: count, message: '' }));
  const fail = (body) => definition.build(answer(body, 422)).get();
  expect(await fail({ code: '7', message: 'no' })).toEqual({ code: 7, message: 'no' });
  for (const body of [{ code: 7, message: 'no' }, { code: '7' }]) await expect(fail(body)).rejects.toThrow(HttpError);
});

test('an example may refer to itself', async () => {
  const tree = { children: [] };
  tree.children.push(tree);
  expect(await get(tree, 1)).toBe(1);
});
