import { inspect } from 'node:util';
import { ApiError, HttpError, isHttpError, NetworkError, openapi, papi, ParseError, ValidationError } from 'keyweave';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { rejection } from '../../support/async';
import { answering, json, serve } from '../../support/server';

async function got(body, contentType?, call?, status = 200) {
  const server = await answering(body, status, contentType ? { 'content-type': contentType } : {});
  return openapi(server.url).posts.get(call);
}

const cutOff = (status) =>
  serve((_, response) => response.writeHead(status, { 'content-length': 99 }).write('{"a"', () => response.destroy()));

describe('parse', () => {
  test('text, blob, arrayBuffer and formData give those', async () => {
    expect(await got('é', 'text/plain', { parse: 'text' })).toBe('é');
    expect(await got('', 'text/plain', { parse: 'text' })).toBe('');
    expect(await got('ab', 'image/png', { parse: 'blob' })).toMatchObject({ size: 2, type: 'image/png' });
    expect([...new Uint8Array(await got(Buffer.from([0, 255]), null, { parse: 'arrayBuffer' }))]).toEqual([0, 255]);
    expect([...(await got('a=1', 'application/x-www-form-urlencoded', { parse: 'formData' }))]).toEqual([['a', '1']]);
  });

  test('raw gives the unread Response whatever its status', async () => {
    const response = await got('no', null, { parse: 'raw' }, 500);
    expect([response.status, await response.text()]).toEqual([500, 'no']);
  });

  test('full gives data, status and plain lower-case headers', async () => {
    const server = await answering('[1]', 201, { 'X-Total': '9' });
    const result = await openapi(server.url).get({ parse: 'full' });
    expect(result).toStrictEqual({ data: [1], status: 201, headers: expect.objectContaining({ 'x-total': '9' }) });
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  test.each(['json', 'text', 'blob', 'arrayBuffer', 'formData', 'full'])('%s rejects on a failure', async (parse) => {
    expect(await rejection(got('{"a":1}', null, { parse }, 404))).toMatchObject({ status: 404, body: { a: 1 } });
  });
});

describe('a body', () => {
  test('is undefined when it is empty', async () => {
    const server = await answering('{"a":1}');
    const results = [got(undefined, null, {}, 204), got('', 'application/json'), got(' \n'), got('\ufeff')];
    expect(await Promise.all([...results, openapi(server.url).head()])).toEqual(Array(5).fill(undefined));
  });

  test.each(['null', '0', 'false', '""', '"2020-01-01T00:00:00Z"'])('%s is that JSON value', async (body) => {
    expect(await got(body)).toBe(JSON.parse(body));
  });

  test.each([
    ['pong', 'text/plain', 'pong'],
    ['123', 'text/plain', '123'],
    ['pong', undefined, 'pong'],
    ['"pong"', undefined, 'pong'],
    ['"pong"', 'application/json', 'pong'],
    ['', 'text/plain', undefined],
  ])('%s as %s is %s where the example is a string', async (body, type, expected) => {
    const server = await answering(body, 200, type ? { 'content-type': type } : {});
    expect(await papi(server.url).get('').build().get()).toBe(expected);
  });
});

describe('encodings', () => {
  const text = '{"name":"café"}';
  const utf16 = (source) => Buffer.from(source, 'utf16le');
  const type = (charset) => `application/json; charset=${charset}`;

  test.each([
    ['no content type', text, undefined],
    ['a wrong content type', text, 'text/html'],
    ['a UTF-8 mark', `\ufeff${text}`, 'application/json'],
    ['a UTF-8 mark against the declaration', `\ufeff${text}`, type('utf-16')],
    ['a UTF-16LE mark against the declaration', utf16(`\ufeff${text}`), type('utf-8')],
    ['a UTF-16BE mark against the declaration', utf16(`\ufeff${text}`).swap16(), type('utf-16le')],
    ['declared UTF-16LE', utf16(text), type('UTF-16LE')],
    ['declared UTF-16BE', utf16(text).swap16(), type('utf-16be')],
    ['declared UTF-16, little end first', utf16(text), type('utf-16')],
    ['declared UTF-16, big end first', utf16(text).swap16(), type('utf-16')],
    ['declared Latin-1', Buffer.from(text, 'latin1'), type('"ISO-8859-1"')],
    ['UTF-8 declared as Latin-1', text, type('iso-8859-1')],
    ['UTF-8 under an unknown name', text, type('utf8mb4')],
  ])('%s gives the clean value', async (_, body, contentType) => {
    expect(await got(body, contentType)).toEqual({ name: 'café' });
    expect(await got(body, contentType, { parse: 'text' })).toBe(text);
    expect((await rejection(got(body, contentType, {}, 400))).body).toEqual({ name: 'café' });
  });

  test('Windows-1252 is not Latin-1', async () => {
    expect(await got(Buffer.from([0x22, 0x80, 0x93, 0x22]), type('windows-1252'))).toBe('€“');
  });

  test.each([
    ['undeclared Latin-1', Buffer.from(text, 'latin1'), 'application/json', /utf-8/],
    ['Latin-1 declared as UTF-8', Buffer.from(text, 'latin1'), type('utf-8'), /utf-8/],
    ['an unknown charset', Buffer.from(text, 'latin1'), type('nonesuch'), /nonesuch/],
    ['UTF-16 cut in half', utf16(`\ufeff${text}`).subarray(0, 9), undefined, /utf-16/],
    ['undeclared UTF-16', utf16('{"a":1}'), undefined, /utf-16/i],
    ['an HTML page', '<!doctype html>', 'text/html', /text\/html.*not JSON/],
  ])('%s is a ParseError that names the cause', async (_, body, contentType, cause) => {
    const error = await rejection(got(body, contentType));
    expect(error).toBeInstanceOf(ParseError);
    expect(error.message).toMatch(cause);
  });
});

describe('failures', () => {
  test.each([
    ['{"a":1}', { a: 1 }],
    ['<html>', '<html>'],
    ['', undefined],
  ])('a non-2xx status with the body %j is an HttpError', async (text, body) => {
    const error = await rejection(got(text, 'text/html', {}, 502));
    expect([error instanceof HttpError, error instanceof ApiError, error.name]).toEqual([true, true, 'HttpError']);
    expect([error.status, error.body, error.headers.get('content-type')]).toEqual([502, body, 'text/html']);
    expect(error.message).toMatch(/^GET \/posts.*502/);
  });

  test('a ParseError carries the content type and the start of the body', async () => {
    const error = await rejection(got(`<p>${'x'.repeat(5000)}`, 'text/html'));
    expect(error).toBeInstanceOf(ApiError);
    expect(error).toMatchObject({ name: 'ParseError', contentType: 'text/html', body: `<p>${'x'.repeat(197)}` });
    await expect(got('{}', 'application/json', { parse: 'formData' })).rejects.toBeInstanceOf(ParseError);
  });

  test('a failed fetch is a NetworkError with its cause', async () => {
    const server = await serve((_, response) => response.destroy());
    const error = await rejection(openapi(server.url).posts.get());
    expect([error instanceof NetworkError, error instanceof ApiError, error.name]).toEqual([
      true,
      true,
      'NetworkError',
    ]);
    expect(error.cause).toBeInstanceOf(TypeError);
    expect(error.message).toMatch(/^GET \/posts/);
  });

  test.each(['json', 'blob', 'formData'])('a body that is cut off is a NetworkError as %s', async (parse) => {
    await expect(openapi((await cutOff(200)).url).get({ parse })).rejects.toBeInstanceOf(NetworkError);
  });

  test('a failure whose body is cut off is still an HttpError', async () => {
    expect(await rejection(openapi((await cutOff(503)).url).get())).toMatchObject({ status: 503, body: undefined });
  });

  test.each([
    ['before the call', undefined],
    ['before the headers', () => {}],
    ['during the body', (response) => response.writeHead(200).write('[')],
    ["during a failure's body", (response) => response.writeHead(500).write('[')],
  ])("an abort %s rejects with the signal's own reason", async (_, start) => {
    const server = await serve((_, response) => start(response));
    const controller = new AbortController();
    const reason = { why: 'left the page' };
    if (!start) controller.abort(reason);
    const result = rejection(openapi(server.url).get({ signal: controller.signal }));
    await vi.waitFor(() => expect(server.requests).toHaveLength(start ? 1 : 0));
    setTimeout(() => controller.abort(reason), 20);
    expect(await result).toBe(reason);
  });

  test('a logged error shows no token, request header or query string', async () => {
    const echo = (status) => serve((request, response) => json(response, request, status, { location: request.url }));
    const html = await serve((request, response) => response.end(request.url));
    const strict = v.object({ q: v.number() });
    const options = { apiKey: 'SECRET', headers: { 'x-key': 'SECRET' } };
    const clients = [
      openapi(`${(await echo(401)).url}?key=SECRET`, options),
      openapi(html.url, options),
      // Node's own error quotes a relative URL whole.
      openapi('/relative', options),
      openapi('', { ...options, fetch: (url) => Promise.reject(new TypeError(`No answer from ${url}`)) }),
      papi('/')
        .get(0, (e) => e.queryReq(strict))
        .build(options),
      papi((await echo(200)).url)
        .get(strict)
        .build(options),
    ];
    const errors = await Promise.all(clients.map((api) => rejection(api.get({ query: { q: 'SECRET' } }))));
    expect(errors.map((error) => error.constructor)).toEqual([
      HttpError,
      ParseError,
      TypeError,
      NetworkError,
      ValidationError,
      ValidationError,
    ]);
    for (const error of errors) expect(inspect(error, { depth: 9 }) + JSON.stringify(error)).not.toContain('SECRET');
  });

  test('isHttpError tells the class and the status', async () => {
    const error = await rejection(got('', null, {}, 404));
    expect([isHttpError(error), isHttpError(error, 404), isHttpError(error, 500)]).toEqual([true, true, false]);
    expect([null, undefined, new Error(), { status: 404 }].map((other) => isHttpError(other, 404))).not.toContain(true);
  });
});
