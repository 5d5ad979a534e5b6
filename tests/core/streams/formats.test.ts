import { ParseError, stream } from 'keyweave';
import { describe, expect, test } from 'vitest';
import { all, allData, EVENTS, LINES, open, outcome, scripted, whole } from './feeds';

const read = async (text, type, options?) =>
  stream((await scripted([whole(text, type)])).api.feed.get, { reconnect: false, ...options });
const asText = { parse: 'text' };

describe('an event stream', () => {
  test('gives data, event and id, with defaults, and an error event like any other', async () => {
    const text = 'data: {"a":1}\n\nevent: error\nid: 7\ndata: 2\n\ndata: 3\n\nid\ndata: 4\n\n';
    expect(await all(await read(text, 'Text/Event-Stream; charset=utf-8'))).toEqual([
      { data: { a: 1 }, event: 'message', id: '' },
      { data: 2, event: 'error', id: '7' },
      { data: 3, event: 'message', id: '7' },
      { data: 4, event: 'message', id: '' },
    ]);
  });

  test.each([
    ['joins data lines', 'data: a\ndata: b\n\n', ['a\nb']],
    ['drops one space only', 'data:a\n\ndata:  a \n\n', ['a', ' a ']],
    ['gives empty data', 'data\n\ndata\ndata\n\n', ['', '\n']],
    ['ends lines at CR, LF and CRLF', 'data: a\r\rdata: b\r\ndata: c\n\r', ['a', 'b\nc']],
    ['ignores comments and unknown fields', ': hi\n\nData: a\ndata : b\nx: y\n\ndata: c: d\n\n', ['c: d']],
    ['drops one byte-order mark', '\ufeffdata: a\n\n\ufeffdata: b\n\n', ['a']],
    ['drops an event that does not end', 'data: a\n\ndata: b\n', ['a']],
    ['replaces what is not UTF-8', Buffer.from('data: \xff\n\n', 'latin1'), ['\ufffd']],
    ['does not end at [DONE] as text', 'data: [DONE]\n\ndata: a\n\n', ['[DONE]', 'a']],
  ])('%s', async (_, text, expected) => {
    expect(await allData(await read(text, EVENTS, asText))).toEqual(expected);
  });

  test('forgets the name of an event without data, and ignores an id with a NUL', async () => {
    const items = await all(await read('event: a\nid: 1\n\nid: 2\0\ndata: 1\n\n', EVENTS));
    expect(items).toEqual([{ data: 1, event: 'message', id: '1' }]);
  });

  test.each([255, 256, 257, 258, 1000])('keeps all %i lines of an item', async (count) => {
    const lines = Array.from({ length: count }, (_, index) => index);
    const event = `${lines.map((line) => `data: ${line}\n`).join('')}\n`;
    expect(await allData(await read(event + event, EVENTS, asText))).toEqual([lines.join('\n'), lines.join('\n')]);
  });

  test('as JSON, skips empty data and ends at [DONE], with no reconnect', async () => {
    const { api, requests } = await scripted([
      (response) => open(response, 'data:\n\ndata: 1\n\ndata: [DONE]\n\ndata: 2\n\n'),
    ]);
    expect(await allData(stream(api.feed.get))).toEqual([1]);
    expect(requests).toHaveLength(1);
  });
});

describe('JSON lines', () => {
  test.each([LINES, 'application/ndjson', 'application/jsonl; charset=utf-8', 'application/x-jsonlines'])(
    '%s skips blank lines, and its last line needs no newline',
    async (type) => {
      expect(await all(await read('{"a":1}\r\n\n \nnull', type))).toEqual([
        { data: { a: 1 }, event: 'message', id: '' },
        { data: null, event: 'message', id: '' },
      ]);
    },
  );

  test('as text, each line is an item', async () => {
    expect(await allData(await read('a\r\n\nb\n', LINES, asText))).toEqual(['a', '', 'b']);
  });

  test('a JSON answer whose first line is a whole value gives each line as it comes', async () => {
    const { api } = await scripted([(response) => open(response, '\n{"a":1}\n{"a":2}\n', 'application/json')]);
    const watch = stream(api.pods.get);
    expect([(await watch.next()).value.data, (await watch.next()).value.data]).toEqual([{ a: 1 }, { a: 2 }]);
    await watch.return();
  });

  test('any other JSON answer is one item', async () => {
    const text = '[\r\n\n1\n]\n';
    expect(await allData(await read(text, 'application/vnd.api+json'))).toEqual([[1]]);
    expect(await allData(await read(text, 'application/json', asText))).toEqual([text]);
    expect(await allData(await read('', 'application/json'))).toEqual([]);
  });
});

test('any other content type is a ParseError', async () => {
  const { error } = await outcome(await read('data: 1\n\n', 'text/html'));
  expect(error).toBeInstanceOf(ParseError);
  expect([error.contentType, error.message]).toEqual(['text/html', expect.stringMatching(/^GET \/feed: .*text\/html/)]);
});

describe('maxItemSize', () => {
  test.each([
    [EVENTS, 'data: 1234567890\r\n\r\ndata: 12345678901'],
    [EVENTS, 'data: 1234567890\n\ndata: 12345\ndata: 12345'],
    [EVENTS, `data: 1234567890\n\n: ${'x'.repeat(20)}`],
    [LINES, '1234567890\r\n12345678901'],
    ['application/json', '1234567890\n12345678901'],
  ])('%s %j fails at the first character too many, after the items before', async (type, text) => {
    const { api, requests } = await scripted([(response) => open(response, text, type)]);
    const { data, error } = await outcome(stream(api.feed.get, { maxItemSize: 10, onInvalid() {} }));
    expect([data, error.name, requests.length]).toEqual([[1234567890], 'ParseError', 1]);
    expect(error.message).toMatch(/maxItemSize.* 10 characters/);
  });

  test('counts all lines of a JSON document', async () => {
    expect(await allData(await read('[\n1,\n2\n]', 'application/json', { maxItemSize: 8 }))).toEqual([[1, 2]]);
    expect((await outcome(await read('[\n1,\n2\n]', 'application/json', { maxItemSize: 7 }))).error.name).toBe(
      'ParseError',
    );
  });
});
