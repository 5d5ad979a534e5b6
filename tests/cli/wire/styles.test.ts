import qs from 'qs';
import { describe, expect, test } from 'vitest';
import { content, list, object, served, string } from '../generated.js';

const number = { type: 'integer' };
const values = ['blue', ['blue', 'black', 'brown'], { R: 100, G: 200, B: 150 }];
const schemas = [string, list(), object({ R: number, G: number, B: number })];

// The "Style Examples" of OpenAPI 3.2: a string, a list and an object. Where it has "n/a", this has `null`.
const examples = [
  ['path', 'matrix', false, ';color=blue', ';color=blue,black,brown', ';color=R,100,G,200,B,150'],
  ['path', 'matrix', true, ';color=blue', ';color=blue;color=black;color=brown', ';R=100;G=200;B=150'],
  ['path', 'label', false, '.blue', '.blue,black,brown', '.R,100,G,200,B,150'],
  ['path', 'label', true, '.blue', '.blue.black.brown', '.R=100.G=200.B=150'],
  ['path', 'simple', false, 'blue', 'blue,black,brown', 'R,100,G,200,B,150'],
  ['path', 'simple', true, 'blue', 'blue,black,brown', 'R=100,G=200,B=150'],
  ['header', 'simple', false, 'blue', 'blue,black,brown', 'R,100,G,200,B,150'],
  ['header', 'simple', true, 'blue', 'blue,black,brown', 'R=100,G=200,B=150'],
  ['query', 'form', false, 'color=blue', 'color=blue,black,brown', 'color=R,100,G,200,B,150'],
  ['query', 'form', true, 'color=blue', 'color=blue&color=black&color=brown', 'R=100&G=200&B=150'],
  ['query', 'spaceDelimited', false, null, 'color=blue%20black%20brown', 'color=R%20100%20G%20200%20B%20150'],
  ['query', 'pipeDelimited', false, null, 'color=blue%7Cblack%7Cbrown', 'color=R%7C100%7CG%7C200%7CB%7C150'],
  ['query', 'deepObject', true, null, null, 'color%5BR%5D=100&color%5BG%5D=200&color%5BB%5D=150'],
];

/** A client whose one operation has the parameter `color`, and what that becomes on the wire. */
async function withColor(parameter, options) {
  const path = parameter.in === 'path' ? '/c/{color}' : '/c';
  const { api, server } = await served(
    { [path]: { get: { parameters: [{ name: 'color', ...parameter }] } } },
    { options },
  );
  async function sent(color) {
    if (parameter.in === 'path') await api.c(color).get();
    else await api.c.get({ [parameter.in === 'query' ? 'query' : 'headers']: { color } });
    return parameter.in === 'header' ? server.last().headers.color : server.last().url.slice('/c?'.length);
  }
  return { api, server, sent };
}

describe.each(examples)('in a %s, %s with explode %s', (place, style, explode, ...expected) => {
  const cases = expected.map((text, index) => [text, values[index], schemas[index]]).filter(([text]) => text);
  test.each(cases)('writes %s', async (text, value, schema) => {
    const { sent } = await withColor({ in: place, style, explode, schema });
    expect(await sent(value)).toBe(text);
  });
});

test('without a style, an object with properties is spread, and a map stays in brackets', async () => {
  expect(await (await withColor({ in: 'query', schema: schemas[2] })).sent({ R: 1 })).toBe('R=1');
  const map = { type: 'object', additionalProperties: number };
  expect(await (await withColor({ in: 'query', schema: map })).sent({ R: 1 })).toBe('color%5BR%5D=1');
  expect(await (await withColor({ in: 'query', style: 'form', schema: map })).sent({ R: 1 })).toBe('R=1');
});

test('lists under deepObject have their places', async () => {
  const { sent } = await withColor({ in: 'query', style: 'deepObject', schema: {} });
  expect(decodeURIComponent(await sent(['a', 'b']))).toBe('color[0]=a&color[1]=b');
  expect(decodeURIComponent(await sent({ of: [{ id: 1 }, 2] }))).toBe('color[of][0][id]=1&color[of][1]=2');
});

test('a delimiter within an item is encoded, and a key holds what is sent', async () => {
  const query = await withColor({ in: 'query', explode: false, schema: list() });
  expect(await query.sent(['a,b', 'c&d'])).toBe('color=a%2Cb,c%26d');
  expect(query.api.c.get.$use({ query: { color: ['a', 'b'] } })).toEqual([
    'c',
    { method: 'GET', query: { color: 'a,b' } },
  ]);
  expect(query.api.c.$url({ query: { color: ['a', 'b'] } })).toBe(`${query.server.url}/c?color=a,b`);

  const path = await withColor({ in: 'path', schema: list() });
  expect(await path.sent(['a,b', 'c/d'])).toBe('a%2Cb,c%2Fd');
  expect(path.api.$path('/c/{color}', { color: [1, 2] }).get.$use()).toEqual(['c', '1,2', { method: 'GET' }]);
  expect(path.api.c(['a,b']).$get()).not.toEqual(path.api.c(['a', 'b']).$get());
});

test('`null` and an empty list are left out', async () => {
  const { sent } = await withColor({ in: 'query', explode: false, schema: list() });
  expect([await sent(null), await sent([]), await sent([null, 'a']), await sent('')]).toEqual([
    '',
    '',
    'color=a',
    'color=',
  ]);
});

test('allowReserved lets reserved characters and escapes through, but not `&`, `#` and `+`', async () => {
  const { sent } = await withColor({ in: 'query', allowReserved: true, schema: string });
  expect(await sent('a/b:c?d=@$,;%20 &#+%')).toBe('color=a/b:c?d=@$,;%20%20%26%23%2B%25');
  const path = await withColor({ in: 'path', allowReserved: true, schema: string });
  expect(await path.sent('a:b@c/%2e?#')).toBe('a:b@c%2F%252e%3F%23');
});

test.each([
  ['query', 'color=%7B%22name%22%3A%22%C5%81%22%7D'],
  ['path', '%7B%22name%22%3A%22%C5%81%22%7D'],
  ['header', '{"name":"\\u0141"}'],
])('`content` in a %s is JSON', async (place, text) => {
  const { sent } = await withColor({ in: place, ...content({ 'application/json': object({ name: string }) }) });
  expect(await sent({ name: 'Ł' })).toBe(text);
});

test('`serializeQuery` and a URLSearchParams win over the table', async () => {
  const parameter = { in: 'query', explode: false, schema: list() };
  const serializeQuery = (query) => qs.stringify(query, { arrayFormat: 'brackets' });
  expect(await (await withColor(parameter, { serializeQuery })).sent(['a', 'b'])).toBe('color%5B%5D=a&color%5B%5D=b');
  const { api, server } = await withColor(parameter);
  await api.c.get({ query: new URLSearchParams('color=a&color=b') });
  expect(server.last().url).toBe('/c?color=a&color=b');
});

test('what a style cannot write is refused, and nothing is sent', async () => {
  const query = await withColor({ in: 'query', explode: false, schema: list() });
  await expect(query.sent([{ a: 1 }])).rejects.toThrow('GET /c: "color" is nested deeper than its style can write');
  const path = await withColor({ in: 'path', style: 'label', schema: list() });
  for (const slug of [[], ['.'], { a: 1 }]) await expect(path.sent(slug)).rejects.toThrow('is not a slug');
  expect([...query.server.requests, ...path.server.requests]).toEqual([]);
});

test('a habit is written once, and its exceptions keep their own style', async () => {
  const taking = (name, explode) => ({ get: { parameters: [{ in: 'query', name, explode, schema: list() }] } });
  const { api, server, text } = await served({
    '/a': taking('x', false),
    '/b': taking('y', false),
    '/c': taking('constructor', false),
    '/d': taking('__proto__', true),
  });
  await api.c.get({ query: { constructor: [1, 2] } });
  await api.d.get({ query: JSON.parse('{ "__proto__": [1, 2] }') });
  expect(server.requests.map(({ url }) => url)).toEqual(['/c?constructor=1,2', '/d?__proto__=1&__proto__=2']);
  expect(text.match(/"GET \/\w"/g)).toEqual(['"GET /d"']);
});

const texts = ['a', 'b', 'a,b', 'a%2Cb', 'a%252Cb', '%', '%,', ','];
const lists = [...texts.map((text) => [text]), ...texts.flatMap((first) => texts.map((second) => [first, second]))];
const objects = [{ a: 'b,a,b' }, { 'a,b': 'a,b' }, { a: 'b', 'a,b': 'b' }];
const anyShape = { oneOf: [string, list(), object({ a: string })] };

test.each([
  ['a query', '/c', 'query', (api, color) => [api.c.get, { query: { color } }]],
  ['a slug', '/c/{color}', 'path', (api, color) => [api.c(color).get]],
  ['brackets', '/c/{color}', 'path', (api, color) => [(typeof color === 'string' ? api.c[color] : api.c(color)).get]],
  ['$path', '/c/{color}', 'path', (api, color) => [api.$path('/c/{color}', { color }).get]],
  ["a path's own query", '/c?of={color}', 'path', (api, color) => [api.$path('/c?of={color}', { color }).get]],
  ['a header', '/c', 'header', (api, color) => [api.c.get, { headers: { color } }]],
])('in %s, two values have one key exactly when they send one request', async (_, path, place, callWith) => {
  const parameters = [{ in: place, name: 'color', explode: false, schema: anyShape }];
  const { api, server } = await served({ [path]: { get: { parameters } } });
  const [keys, requests] = [[], []];
  for (const color of [...texts, ...lists, ...objects]) {
    const [get, input] = callWith(api, color);
    await get(input);
    keys.push(JSON.stringify(get.$use(input)));
    requests.push(`${server.last().url} ${server.last().headers.color}`);
  }
  const firstEquals = (all) => all.map((each) => all.indexOf(each));
  expect(firstEquals(keys)).toEqual(firstEquals(requests));
});

test('a key escapes only a comma within an item, and what looks like that escape', async () => {
  const parameters = [
    { in: 'query', name: 'cities', explode: false, schema: list() },
    { in: 'query', name: 'q', explode: false, schema: string },
    { in: 'query', name: 'raw', explode: false, allowReserved: true, schema: list() },
  ];
  const { api } = await served({ '/c': { get: { parameters } } });
  const query = { cities: ['Paris,TX', '50% a+b=é', '%2C'], q: 'a, b', raw: ['a%2Cb', 'c'] };
  expect(api.c.get.$use({ query })[1].query).toEqual({
    cities: 'Paris%2CTX,50% a+b=é,%252C',
    q: 'a, b',
    raw: 'a%2Cb,c',
  });
});

test.each([
  [{ in: 'query', style: 'pipeDelimited' }, ['a|b', 'c'], '|'],
  [{ in: 'query', style: 'pipeDelimited', allowReserved: true }, ['a%7cb'], '|'],
  [{ in: 'query', style: 'spaceDelimited' }, { a: 'b c' }, ' '],
  [{ in: 'path', style: 'label', explode: true }, ['a.b'], '.'],
])('under %j, %j is refused for holding its delimiter', async (parameter, value, delimiter) => {
  const { sent, server } = await withColor({ ...parameter, schema: anyShape });
  const failure = await sent(value).catch((error) => error);
  expect(failure).toBeInstanceOf(TypeError);
  expect(failure.message).toContain(`an item of "color" holds "${delimiter}"`);
  expect(server.requests).toEqual([]);
});

test('a multipart field has no escape for a comma, and a single text needs none for a pipe', async () => {
  const media = { schema: object({ tags: list() }), encoding: { tags: { explode: false } } };
  const { api } = await served({ '/c': { post: { requestBody: { content: { 'multipart/form-data': media } } } } });
  await expect(api.c.post({ data: { tags: ['a,b'] } })).rejects.toThrow('an item of "tags" holds ","');
  const { sent } = await withColor({ in: 'query', style: 'pipeDelimited', schema: anyShape });
  expect(await sent('a|b')).toBe('color=a%7Cb');
});
