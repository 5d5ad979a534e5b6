import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { root } from '../package/checkout.js';

const hovers = [
  ['await blog.posts.get()', 'Post[]'],
  ['blog.posts(1).get()', 'Promise<Post>'],
  ["await blog.posts(1).get({ parse: 'full' })", 'FullResponse<Post>'],
  ['blog.posts.get.$query()', 'QueryDescriptor<Post[], CallError<unknown>, Key>'],
  ['await example.get()', '{ id: number; tags: string[]; }'],
  ["await example.post({ data: { title: '' } })", '{ id: number; } | { error: string; }'],
  ["{} as Parameters<typeof example.post>[0]['data']", '{ title: string; }'],
  ['await objectForm.get()', '{ id: number; }[]'],
  ['await shop.pets(1).get()', '{ id: number; name: string; }'],
  ['shop.pets', 'OpenApiNode<paths, "/pets">'],
  ['createBuilder({ find: (id: number) => id }).find.$use(1)', '["find", id: number]'],
];

const path = join(root, 'tests/types/cases/hovered.ts').replaceAll('\\', '/');
const source = `
  import { $GET, $response, createBuilder, papi } from 'keyweave';
  import { blog } from './blog.js';
  import { shop } from './shop.js';
  const example = papi('').get({ id: 0, tags: [''] }).post({ id: 0 }, (e) => e.bodyReq({ title: '' }).error({ error: '' })).build();
  const objectForm = papi('', { [$GET]: { [$response]: [{ id: 0 }] } }).build();
  ${hovers.map(([expression], index) => `export const value${index} = ${expression};`).join('\n')}`;

const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getCompilationSettings: () => ({ strict: true, moduleResolution: ts.ModuleResolutionKind.Bundler, types: [] }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [path],
  getScriptVersion: () => '',
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === path ? source : (ts.sys.readFile(name) ?? '')),
});

test.each(hovers)('%s hovers as %s', (expression, expected) => {
  const name = `value${hovers.findIndex(([other]) => other === expression)}`;
  const hover = service.getQuickInfoAtPosition(path, source.indexOf(`${name} =`));
  expect(ts.displayPartsToString(hover?.displayParts).replace(/\s+/g, ' ')).toBe(`const ${name}: ${expected}`);
});
