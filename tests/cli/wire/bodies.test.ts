import { expect, test } from 'vitest';
import { binary, content, list, object, served, string } from '../generated.js';

const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';
const address = object({ city: string });
const file = new File(['PNG'], 'a".png', { type: 'image/png' });

/** Gives a function that posts to an operation with this body, and tells the type and the text that arrived. */
async function posting(requestBody, options) {
  const { api, server } = await served({ '/x': { post: { requestBody } } }, { options });
  return async (data, more) => {
    await api.x.post({ data, ...more });
    return [server.last().headers['content-type'], server.last().text];
  };
}

const encoded = (type, properties, encoding) => ({ content: { [type]: { schema: object(properties), encoding } } });

/** A multipart body's parts, each as its lines. */
function partsOf([type, text]) {
  const boundary = /^multipart\/form-data; boundary=(.+)$/.exec(type)[1];
  const chunks = text.split(`--${boundary}`);
  expect(chunks.at(-1).trim()).toBe('--');
  return chunks.slice(1, -1).map((chunk) => chunk.trim().replace('Content-Disposition: form-data; ', '').split('\r\n'));
}

test('in a form a list repeats its name, an object is JSON, and `null` and `[]` are left out', async () => {
  const post = await posting(encoded(FORM, { name: string, tags: list(), address }));
  expect(await post({ name: 'a&b', tags: ['x', 'y'], address: { city: 'Oslo' }, none: null, empty: [] })).toEqual([
    FORM,
    'name=a%26b&tags=x&tags=y&address=%7B%22city%22%3A%22Oslo%22%7D',
  ]);
});

test("a form follows its fields' encoding", async () => {
  const encoding = {
    tags: { explode: false },
    address: { style: 'deepObject', explode: true },
    spread: { explode: true },
    id: { contentType: 'application/json' },
    url: { allowReserved: true },
  };
  const post = await posting(
    encoded(FORM, { tags: list(), address, spread: address, id: string, url: string }, encoding),
  );
  const data = { tags: ['x', 'y'], address: { city: 'Oslo' }, spread: { city: 'Rome' }, id: 'f8', url: 'a/b' };
  expect((await post(data))[1]).toBe('tags=x,y&address%5Bcity%5D=Oslo&city=Rome&id=%22f8%22&url=a/b');
});

test('in multipart a list repeats its name, and an object is a JSON part with no filename', async () => {
  const post = await posting(encoded(MULTIPART, { files: list(binary), tags: list(), address }));
  const sent = await post({ files: [file], tags: ['x', 2], address: { city: 'Oslo' }, 'a"\r\n': 'b', none: null });
  expect(partsOf(sent)).toEqual([
    ['name="files"; filename="a%22.png"', 'Content-Type: image/png', '', 'PNG'],
    ['name="tags"', '', 'x'],
    ['name="tags"', '', '2'],
    ['name="address"', 'Content-Type: application/json', '', '{"city":"Oslo"}'],
    ['name="a%22%0D%0A"', '', 'b'],
  ]);
  const form = await new Response(sent[1], { headers: { 'content-type': sent[0] } }).formData();
  expect(form.get('address')).toBe('{"city":"Oslo"}');
});

test("multipart follows its fields' encoding, and percent-encodes nothing", async () => {
  const encoding = {
    tags: { explode: false },
    address: { style: 'deepObject' },
    note: { contentType: 'text/markdown' },
    photo: { contentType: 'image/jpeg, image/png' },
  };
  const post = await posting(encoded(MULTIPART, { tags: list(), address, note: string, photo: binary }, encoding));
  const data = { tags: ['x y', 'z'], address: { city: 'Oslo' }, note: '# Hi', photo: new Blob(['JPG']) };
  expect(partsOf(await post(data))).toEqual([
    ['name="tags"', '', 'x y,z'],
    ['name="address[city]"', '', 'Oslo'],
    ['name="note"', 'Content-Type: text/markdown', '', '# Hi'],
    ['name="photo"; filename="blob"', 'Content-Type: image/jpeg', '', 'JPG'],
  ]);
});

test('FormData always works', async () => {
  const form = new FormData();
  form.append('a', 'b');
  const post = await posting(content({ 'application/json': address, [MULTIPART]: address }));
  expect(partsOf(await post(form))).toEqual([['name="a"', '', 'b']]);
});

test.each([
  [{ 'text/csv': string }, 'a,b', ['text/csv', 'a,b']],
  [{ 'application/xml': address }, '<a/>', ['application/xml', '<a/>']],
  [{ 'application/octet-stream': binary }, file, ['application/octet-stream', 'PNG']],
  [{ 'application/pdf': binary }, new TextEncoder().encode('PDF'), ['application/pdf', 'PDF']],
  [{ 'image/jpeg': binary, 'image/png': binary }, file, ['image/png', 'PNG']],
  [{ 'image/*': binary }, file, ['image/png', 'PNG']],
  [{ 'application/vnd.api+json': address }, { city: 'a' }, ['application/vnd.api+json', '{"city":"a"}']],
  [{ 'application/x-amz-json-1.1': string }, 'a', ['application/x-amz-json-1.1', '"a"']],
  [{ '*/*': address }, { city: 'a' }, ['application/json', '{"city":"a"}']],
])('a body of %j is sent as that', async (schemas, data, expected) => {
  expect(await (await posting(content(schemas)))(data)).toEqual(expected);
});

test('of several types: multipart for a file, else JSON', async () => {
  const schema = object({ name: string, photo: binary });
  const post = await posting(content({ [FORM]: schema, [MULTIPART]: schema, 'application/json': schema }));
  expect(await post({ name: 'a' })).toEqual(['application/json', '{"name":"a"}']);
  expect(partsOf(await post({ name: 'a', photo: file }))).toHaveLength(2);
});

test('of several types without JSON: JSON Patch for a list, merge patch for an object, else the first', async () => {
  const patch = await posting(
    content({
      'application/apply-patch+yaml': {},
      'application/json-patch+json': {},
      'application/merge-patch+json': {},
    }),
  );
  expect(await patch([{ op: 'remove' }])).toEqual(['application/json-patch+json', '[{"op":"remove"}]']);
  expect(await patch({ a: 1 })).toEqual(['application/merge-patch+json', '{"a":1}']);
  const post = await posting(content({ [FORM]: address, 'application/vnd.api+json': address }));
  expect(await post({ city: 'a' })).toEqual([FORM, 'city=a']);
});

test("a call's own content type wins over the table, and the client's does not", async () => {
  const post = await posting(content({ [FORM]: address }), { headers: { 'content-type': 'application/json' } });
  expect(await post({ city: 'a' })).toEqual([FORM, 'city=a']);
  expect(await post({ city: 'a' }, { headers: { 'Content-Type': 'application/json' } })).toEqual([
    'application/json',
    '{"city":"a"}',
  ]);
});

test('data that the body cannot hold is refused by name', async () => {
  await expect((await posting(content({ 'application/xml': address })))({ city: 'a' })).rejects.toThrow(
    'POST /x: this body is application/xml, so pass "data" as text or bytes.',
  );
  const form = await posting(content({ [FORM]: address }));
  await expect(form({ city: file })).rejects.toThrow('"city"');
  await expect(form([1])).rejects.toThrow('"data" must be a plain object');
});

test('JSON lines in a part are sent as they are given', async () => {
  const post = await posting(encoded(MULTIPART, { rows: string }, { rows: { contentType: 'application/x-ndjson' } }));
  expect(partsOf(await post({ rows: '{"a":1}\n{"a":2}' }))).toEqual([
    ['name="rows"', 'Content-Type: application/x-ndjson', '', '{"a":1}\n{"a":2}'],
  ]);
});

test('an instance of a class is written as the object that its `toJSON` gives', async () => {
  class Address {
    toJSON = () => ({ city: 'Oslo', zip: '1' });
  }
  const post = await posting(encoded(FORM, { address, spread: address }, { spread: { explode: true } }));
  const [, text] = await post({ address: new Address(), spread: new Address() });
  expect(decodeURIComponent(text)).toBe('address={"city":"Oslo","zip":"1"}&city=Oslo&zip=1');
});
