import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openapi } from 'keyweave';
import { http, HttpResponse } from 'msw';
import { setupServer } from 'msw/node';
import openapiTS, { astToString } from 'openapi-typescript';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../../package/checkout';
import { rejection } from '../../../support/async';
import { serve } from '../../../support/server';
import { connect, failure, invalid, valid } from './calls';

const document = new URL('library.yaml', import.meta.url);
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const folder = temporaryFolder();

test('the calls type-check against the paths that openapi-typescript writes', { timeout: 120_000 }, async () => {
  writeFileSync(join(folder, 'paths.ts'), astToString(await openapiTS(document)));
  copyFileSync(path('calls.ts'), join(folder, 'calls.ts'));

  const program = ts.createProgram([join(folder, 'calls.ts')], {
    strict: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    paths: { keyweave: [path('../../../../core/index.ts')] },
  });
  const problems = program.getSemanticDiagnostics(program.getSourceFile(join(folder, 'calls.ts')));
  expect(problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
});

describe('Prism, validating requests against the document', () => {
  let prism, api;

  beforeAll(async () => {
    const cli = path('../../../../node_modules/@stoplight/prism-cli/dist/index.js');
    prism = spawn(process.execPath, [cli, 'mock', '--errors', '-h', '127.0.0.1', '-p', '0', fileURLToPath(document)]);
    let output = '';
    const url = await new Promise((resolve, reject) => {
      prism.on('exit', () => reject(new Error(`Prism ended: ${output}`)));
      prism.stderr.on('data', (chunk) => (output += chunk));
      prism.stdout.on('data', (chunk) => {
        const address = /listening on (http:\S+\d)\s/.exec((output += chunk));
        if (address) resolve(address[1]);
      });
    });
    api = connect(url);
  });

  afterAll(async () => {
    if (prism.kill()) await once(prism, 'exit');
  });

  const book = { id: 1, title: 'Maps' };
  const results = {
    query: [book],
    json: book,
    slug: book,
    empty: undefined,
    form: book,
    multipart: book,
    mixed: 'id,title',
  };

  test.each(Object.keys(valid))('accepts the %s call', async (name) => {
    expect(await valid[name](api)).toEqual(results[name]);
  });

  test.each(Object.keys(invalid))('refuses the %s call that the types refuse', async (name) => {
    expect([404, 415, 422]).toContain((await rejection(invalid[name](api))).status);
  });

  test('sends the error body that each status declares', async () => {
    expect(await Promise.all([404, 429, 500].map((status) => failure(api, status)))).toEqual(['book', 3, undefined]);
  });
});

test('MSW intercepts a client that was built before it started', async () => {
  const server = await serve();
  const { get } = openapi(server.url).books(1);
  const mocks = setupServer(
    http.get(`${server.url}/books/:id`, ({ params }) => HttpResponse.json({ mocked: params.id })),
  );
  mocks.listen();
  onTestFinished(() => mocks.close());
  expect(await get()).toEqual({ mocked: '1' });
  expect(server.requests).toEqual([]);
});
