import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { root } from '../package/checkout.js';

const repo = "github.repos('a')('b')";
const mistakes = [
  { call: `${repo}.issues.post({ data: { titel: 'a' } })`, cause: "'titel' does not exist", limit: 600 },
  { call: `${repo}.issues(1).patch({ data: { titel: 'a' } })`, cause: "'titel' does not exist", limit: 600 },
  { call: `${repo}.issues.post({ data: { body: 'a' } })`, cause: "'title' is missing", limit: 600 },
  { call: `${repo}.issues.get({ query: { stat: 'open' } })`, cause: "'stat' does not exist", limit: 600 },
  { call: "shop.login.post({ data: { user: 'ada' } })", cause: 'ContentTypeHeader', limit: 900 },
  { call: 'shop.pets(7).photo.post({ data: { file: new Blob() } })', cause: 'ContentTypeHeader', limit: 900 },
  { call: "shop.pets(7).patch({ data: { name: 'Rex' } })", cause: 'ContentTypeHeader', limit: 900 },
  { call: 'shop.pets(7).photo.get()', cause: 'pass parse', limit: 600 },
  { call: "github.octocat.get({ query: { s: 'a' } })", cause: 'pass parse', limit: 600 },
  { call: "github.octocat.get.$query({ query: { s: 'a' } })", cause: 'pass parse', limit: 600 },
];

const path = join(root, 'tests/types/cases/mistaken.ts').replaceAll('\\', '/');
const source = `${mistakes.map(({ call }) => `${call};`).join('\n')}
  import type { paths } from '@octokit/openapi-types';
  import { openapi, type OpenApiClient } from 'keyweave';
  import { shop } from './shop.js';
  declare const github: OpenApiClient<paths>;`;

const options = { strict: true, moduleResolution: ts.ModuleResolutionKind.Bundler, types: [] };
const host = ts.createCompilerHost(options);
host.readFile = (name) => (name === path ? source : ts.sys.readFile(name));
const program = ts.createProgram([path], options, host);
const file = program.getSourceFile(path)!;
const faults = program.getSemanticDiagnostics(file);

test.each(mistakes)('$call is refused in under $limit characters, with the cause in the first line', (mistake) => {
  const messages = faults
    .filter(({ start }) => file.getLineAndCharacterOfPosition(start!).line === mistakes.indexOf(mistake))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  expect(messages).toHaveLength(1);
  expect(messages[0]!.split('\n')[0]).toContain(mistake.cause);
  expect(messages[0]!.length).toBeLessThan(mistake.limit);
});
