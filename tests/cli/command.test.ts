import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { expect, test, vi } from 'vitest';
import { runCommand } from '../../cli/command.js';
import { root, temporaryFolder } from '../package/checkout.js';
import { json, serve } from '../support/server.js';
import { content, documentOf, evaluate, generateFrom, list, object, string } from './generated.js';

const scratch = temporaryFolder();

const YAML = `openapi: 3.0.3
x-ok: &ok { description: Größe }
paths:
  /notes/:
    get: { responses: { 200: { <<: *ok } }, summary: Größe }
`;

async function run(...args) {
  const lines = [];
  const spies = ['log', 'error'].map((name) => vi.spyOn(console, name).mockImplementation((line) => lines.push(line)));
  const code = await runCommand(args);
  for (const spy of spies) spy.mockRestore();
  return { code, said: lines.join('\n') };
}

/** A folder with these files. `generate` runs the command on the first, or on `location`. */
function project(files) {
  const folder = mkdtempSync(join(scratch, 'project-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof text === 'string' || text instanceof Buffer ? text : JSON.stringify(text));
  }
  const output = join(folder, 'src/api.gen.ts');
  const generate = (location = join(folder, Object.keys(files)[0]), ...more) =>
    run(location, '--output', output, ...more);
  return { folder, output, generate, read: () => readFileSync(output, 'utf8') };
}

test('--help names every option', async () => {
  expect(await run('--help')).toEqual({
    code: 0,
    said: expect.stringMatching(/^Usage: keyweave[^]*--output[^]*--check/),
  });
});

test.each([
  [[], 'Name an OpenAPI document'],
  [['a.yaml'], 'Name the file to write'],
  [['a.yaml', 'b.ts'], 'Name one document'],
  [['a.yaml', '-o', 'b.d.ts'], 'must be a .ts file'],
  [['a.yaml', '--out', 'b.ts'], "Unknown option '--out'"],
])('the arguments %j are refused', async (args, cause) => {
  expect(await run(...args)).toEqual({ code: 1, said: expect.stringContaining(cause) });
});

test('YAML with any line ends, JSON, marked UTF-16 and a URL all give the same file', async () => {
  const asJson = documentOf({ '/notes/': { get: { responses: { 200: {} }, summary: 'Größe' } } });
  const utf16 = () => Buffer.from(`\ufeff${YAML}`, 'utf16le');
  const { url } = await serve((request, response) => response.end(YAML));
  const texts = [];
  const files = [YAML, `\ufeff${YAML}`, YAML.replaceAll('\n', '\r\n'), asJson, utf16(), utf16().swap16()];
  for (const [text, location] of [...files.map((file) => [file]), ['', url]]) {
    const { generate, read } = project({ document: text });
    expect(await generate(location)).toEqual({ code: 0, said: expect.stringContaining('Wrote 1 operation to') });
    texts.push(read());
  }
  expect(new Set(texts).size).toBe(1);
  expect(texts[0]).toContain('/** Größe */');
});

test('--check fails until the file is up to date, and writes nothing', async () => {
  const { folder, output, generate, read } = project({ 'a.yaml': YAML });
  const check = () => generate(undefined, '--check');
  expect(await check()).toEqual({ code: 1, said: expect.stringContaining('missing or out of date') });
  expect(existsSync(output)).toBe(false);
  await generate();
  writeFileSync(output, read().replaceAll('\n', '\r\n'));
  expect((await check()).code).toBe(0);
  writeFileSync(join(folder, 'a.yaml'), YAML.replace('notes', 'tasks'));
  expect((await check()).code).toBe(1);
  expect(read()).toContain('/notes/');
});

test("the docs' generated file is up to date", async () => {
  const docs = join(root, 'tests/package/docs');
  const outcome = await run(join(docs, 'openapi.yaml'), '--output', join(docs, 'api.gen.ts'), '--check');
  expect(outcome).toEqual({ code: 0, said: expect.stringContaining('is up to date') });
});

const referring = ($ref) =>
  documentOf({ '/a': { get: { responses: { 200: content({ 'application/json': { $ref } }) } } } });

test.each([
  [{ swagger: '2.0' }, 'is Swagger 2'],
  [{ openapi: '4.0.0' }, 'is OpenAPI 4.0.0'],
  [{ name: 'app' }, 'is not an OpenAPI document'],
  ['', 'is empty'],
  ['<!DOCTYPE html>', 'is a web page'],
  ['openapi: 3.1.0\npaths: [\n', /is not valid JSON or YAML: .* in line \d/],
  [`\`\`\`yaml\n${YAML}\`\`\``, 'Line 1 has a Markdown fence'],
  ['// Ours\n{\n"openapi": "3.1.0",\n"paths": {}\n}', 'Line 1 has a "//" comment'],
  [YAML.replace(' ', '\u00a0'), 'Line 1 has a no-break space'],
  [Buffer.from(YAML, 'utf16le'), 'nor UTF-16 with a byte-order mark'],
  [Buffer.from(YAML, 'latin1'), 'is neither UTF-8'],
  [documentOf({ '/a': { get: { parameters: {} } } }), 'paths > /a > get > parameters must be a list'],
  [documentOf({ '/a': { $ref: '#/paths/~1a' } }), 'leads back to itself'],
  [referring('#/components/schemas/Gone'), '"#/components/schemas/Gone", which does not exist'],
  [referring('gone.yaml'), 'gone.yaml does not exist'],
])('a broken document is named with its cause, and the old output stays: %#', async (text, cause) => {
  const { folder, generate, read } = project({ 'a.yaml': text, 'src/api.gen.ts': 'old' });
  expect(await generate()).toEqual({ code: 1, said: expect.stringMatching(cause) });
  expect([read(), readdirSync(join(folder, 'src'))]).toEqual(['old', ['api.gen.ts']]);
});

test("a missing file or page is named, and a URL's secrets are not", async () => {
  const { generate } = project({});
  expect((await generate(join(scratch, 'gone.yaml'))).said).toMatch(/gone\.yaml does not exist\.$/);
  const { url } = await serve((request, response) => json(response, {}, 401));
  expect((await generate(`${url}/a?key=secret`)).said).toBe(`keyweave: ${url}/a answered with status 401.`);
  expect(await generate(url.replace('//', '//me:secret@'))).toEqual({
    code: 1,
    said: expect.not.stringContaining('secret'),
  });
});

test('$refs are followed from file to file, on disk and on the web', async () => {
  const files = {
    'a.json': documentOf({ '/pets': { $ref: 'paths/pets.json' } }),
    'paths/pets.json': {
      get: {
        parameters: [{ $ref: '../shared.json#/tags' }],
        responses: { 200: content({ 'application/json': { $ref: '../Pet.json' } }) },
      },
    },
    'shared.json': { tags: { in: 'query', name: 'tags', explode: false, schema: list() } },
    'Pet.json': object({ name: string, mother: { $ref: '#' } }),
  };
  const { generate, read } = project(files);
  await generate();
  const text = read();
  expect(text).toContain('mother?: components["schemas"]["Pet"]');
  expect(
    evaluate(text)
      .createApi('')
      .pets.$url({ query: { tags: [1, 2] } }),
  ).toBe('/pets?tags=1,2');

  const { url } = await serve(({ path }, response) => json(response, files[path.slice(1)]));
  expect(await generate(`${url}/a.json`, '--check')).toMatchObject({ code: 0 });
});

test('a document on the web cannot refer to a local file', async () => {
  const { folder, generate } = project({ 'local.json': string });
  const { url } = await serve((request, response) =>
    json(response, referring(pathToFileURL(join(folder, 'local.json')).href)),
  );
  expect(await generate(url)).toEqual({ code: 1, said: expect.stringContaining('nor a file beside a local document') });
});

test('what the client does not do is listed, and the command succeeds', async () => {
  const servers = [{ url: '//pets.example/v1' }];
  const paths = {
    '/same': { get: { servers } },
    '/secure': { get: { servers: [{ url: 'https://pets.example/v1/' }] } },
    '/other': { servers: [{ url: '/v2' }], get: {} },
    '/cookie': { get: { parameters: [{ in: 'cookie', name: 'sid' }] } },
    '/whole': { get: { parameters: [{ in: 'querystring', name: 'q' }] } },
    '/verbs': { trace: {}, query: {}, additionalOperations: { COPY: {} } },
    '/body': { post: { parameters: [{ in: 'formData', name: 'file' }] } },
    '/upper': { GET: {}, 'x-owner': {}, summary: 'Not an operation' },
  };
  const { code, said } = await project({ 'a.json': documentOf(paths, { servers }) }).generate();
  expect(code).toBe(0);
  expect(said.match(/(?<=^ {2})\w+ \/\w+/gm)).toEqual([
    'GET /other',
    'GET /cookie',
    'GET /whole',
    'TRACE /verbs',
    'QUERY /verbs',
    'COPY /verbs',
    'POST /body',
    'GET /upper',
  ]);
  expect(said).toContain('its "in" is "formData"');
});

test('a quoted boolean counts as one', async () => {
  const parameters = [{ in: 'query', name: 'ids', explode: 'false', schema: list() }];
  const { text } = await generateFrom(documentOf({ '/a': { get: { parameters } } }));
  const api = evaluate(text).createApi('');
  expect(api.a.$url({ query: { ids: [1, 2] } })).toBe('/a?ids=1,2');
});

test("a document's text can end no string and no comment", async () => {
  const text = '*/ leak(); "; leak(); \'; `${leak()}` \\\n leak(); \u2028 leak(); 50% /*';
  const schema = object({ [text]: { enum: [text], description: text, default: text, format: text, title: text } });
  const operation = {
    operationId: text,
    summary: text,
    description: text,
    parameters: [{ in: 'query', name: text, explode: false, schema: list(schema), description: text }],
    requestBody: content({ [text]: schema, 'text/plain; a="*/"': string }),
    responses: { [text]: {}, 200: content({ 'application/json': { $ref: '#/components/schemas/list' } }) },
  };
  const schemas = {
    corner: { type: 'object', enum: [{ type: 'string', typeText: 'leak', [text]: text }] },
    [text]: list({ $ref: '#/components/schemas/list' }),
    list: { $ref: `#/components/schemas/${encodeURIComponent(text)}` },
  };
  const generated = await generateFrom(documentOf({ [`/${text}`]: { post: operation } }, { components: { schemas } }));

  const file = ts.createSourceFile('api.ts', generated.text, ts.ScriptTarget.Latest);
  const identifiers = new Set();
  const strings = new Set();
  (function visit(node) {
    if (ts.isIdentifier(node)) identifiers.add(node.text);
    if (ts.isStringLiteral(node)) strings.add(node.text);
    node.forEachChild(visit);
  })(file);
  expect(file.parseDiagnostics).toEqual([]);
  expect(identifiers).not.toContain('leak');
  expect(strings).toContain(text);
});
