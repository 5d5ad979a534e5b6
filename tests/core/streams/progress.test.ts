import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { NetworkError, progress, retry } from 'keyweave';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { rejection } from '../../support/async';
import { json } from '../../support/server';
import { cut, eventually, flood, open, scripted, status } from './feeds';

const SIZE = 1_000_000;
const bytes = Buffer.alloc(SIZE, 'ab');
const ok = (response) => json(response, 'ok');

/** A `fetch` and the reports of one of its listeners. */
function recording(name) {
  const reports = [];
  return { reports, fetch: progress({ [name]: (report) => reports.push(report) }) };
}

function expectRising(reports, size) {
  const loads = reports.map(({ loaded }) => loaded);
  expect(loads).toEqual(loads.toSorted((a, b) => a - b));
  expect([loads[0], reports.at(-1)]).toEqual([0, { loaded: size, total: size }]);
}

const totalsOf = (reports) => [...new Set(reports.map(({ total }) => total))];

describe('an upload', () => {
  const form = new FormData();
  form.append('file', new File([bytes], 'a.bin'));

  test.each([
    ['JSON', { text: `é${bytes}` }, /^application\/json$/],
    ['a Blob', new Blob([bytes], { type: 'image/png' }), /^image\/png$/],
    ['bytes', bytes, /^undefined$/],
    ['a form', form, /^multipart\/form-data; boundary=/],
    ['URLSearchParams', new URLSearchParams({ a: `${bytes}` }), /^application\/x-www-form-urlencoded/],
  ])('of %s rises to its length, and keeps its headers', async (_, data, type) => {
    const { api, last } = await scripted([ok]);
    const { reports, fetch } = recording('onUpload');
    expect(await api.files.post({ data, fetch, headers: { 'x-own': '1' } })).toBe('ok');

    const { headers, bytes: received } = last();
    expectRising(reports, received.length);
    expect([totalsOf(reports), reports.length > 5, received.includes(bytes)]).toEqual([[received.length], true, true]);
    expect([headers['content-length'], headers['x-own']]).toEqual([`${received.length}`, '1']);
    expect(`${headers['content-type']}`).toMatch(type);
  });

  test('of a form can be read by the server', async () => {
    const { api, last } = await scripted([ok]);
    await api.files.post({ data: form, fetch: recording('onUpload').fetch });
    const read = await new Response(last().bytes, { headers: last().headers }).formData();
    expect([read.get('file').name, read.get('file').size]).toEqual(['a.bin', SIZE]);
  });

  test.each([
    ['web', () => new Blob([bytes]).stream()],
    ['Node', () => Readable.from([bytes.subarray(0, 10), bytes.subarray(10)])],
  ])('of a %s stream has no total until its end', async (_, data) => {
    const { api, last } = await scripted([ok]);
    const { reports, fetch } = recording('onUpload');
    await api.files.put({ data: data(), fetch });
    expectRising(reports, SIZE);
    expect([totalsOf(reports), last().bytes.length]).toEqual([[undefined, SIZE], SIZE]);
  });

  test.each([
    ['a retry', status(503)],
    ['a 307', status(307, { location: '/other' })],
  ])('starts again from 0 after %s', async (_, first) => {
    const { api, last } = await scripted([first, ok], { middleware: [retry({ delay: () => 0 })] });
    const { reports, fetch } = recording('onUpload');
    await api.files.put({ data: bytes, fetch });
    const restart = reports.findLastIndex(({ loaded }) => !loaded);
    expectRising(reports.slice(0, restart), SIZE);
    expectRising(reports.slice(restart), SIZE);
    expect(last().bytes.length).toBe(SIZE);
  });

  test('can be aborted', async () => {
    const { api, requests } = await scripted([ok]);
    const controller = new AbortController();
    const fetch = progress({ onUpload: ({ loaded }) => loaded > SIZE / 2 && controller.abort('stop') });
    expect(await rejection(api.files.put({ data: bytes, fetch, signal: controller.signal }))).toBe('stop');
    expect(requests).toEqual([]);
  });
});

describe('a download', () => {
  const zipped = gzipSync(bytes);
  const sending = (body, headers) => (response) => response.writeHead(200, headers).end(body);

  test.each([
    ['of a known length', sending(bytes, { 'content-length': SIZE }), [SIZE]],
    ['of an unknown length', (response) => open(response, bytes).end(), [undefined, SIZE]],
    [
      'that is compressed',
      sending(zipped, { 'content-length': zipped.length, 'content-encoding': 'gzip' }),
      [zipped.length, undefined, SIZE],
    ],
  ])('%s has a total only while that can be true', async (_, handler, totals) => {
    const { api } = await scripted([handler]);
    const { reports, fetch } = recording('onDownload');
    expect((await api.file.get({ parse: 'blob', fetch })).size).toBe(SIZE);
    expectRising(reports, SIZE);
    expect(totalsOf(reports)).toEqual(totals);
  });

  test('without a body is complete at once', async () => {
    const { api } = await scripted([status(200, { 'content-length': SIZE })]);
    const { reports, fetch } = recording('onDownload');
    await api.file.head({ fetch });
    await api.file.get({ fetch });
    expect(reports).toEqual(Array(2).fill({ loaded: 0, total: 0 }));
  });

  test('fails as it does with fetch', async () => {
    const { api } = await scripted([(response) => json(response, 'gone', 410), (response) => cut(open(response))]);
    const { fetch } = recording('onDownload');
    expect(await rejection(api.file.get({ fetch }))).toMatchObject({ name: 'HttpError', status: 410, body: 'gone' });
    expect(await rejection(api.file.get({ fetch }))).toBeInstanceOf(NetworkError);
  });

  test('that is cancelled closes its connection, and is not reported as complete', async () => {
    const { api, url, last } = await scripted([(response) => flood(open(response), bytes)]);
    const { reports, fetch } = recording('onDownload');
    const response = await api.file.get({ parse: 'raw', fetch });
    expect(response.url).toBe(`${url}/file`);
    await response.body.cancel();
    await eventually(() => last().dropped).toBe(true);
    expect(totalsOf(reports)).toEqual([undefined]);
  });
});

test("a call's fetch replaces the client's, and is no part of its key", async () => {
  const { api } = await scripted([ok], { fetch: () => Promise.reject(new Error('unused')) });
  const query = api.file.get.$query({ fetch: progress({}) });
  expect([query.queryKey, await query.queryFn()]).toEqual([api.file.get.$use(), 'ok']);
});

test('anything but an object of listeners is refused', () => {
  for (const options of [undefined, null, () => {}, { onUpload: 1 }])
    expect(() => progress(options)).toThrow(/onUpload/);
});

test.each(['onUpload', 'onDownload'])('what %s throws is logged, and the transfer goes on', async (name) => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const { api } = await scripted([ok]);
  const error = new Error('No bar.');
  const fetch = progress({
    [name]() {
      throw error;
    },
  });
  expect(await api.files.post({ data: bytes, fetch })).toBe('ok');
  expect(log).toHaveBeenCalledWith(error);
});
